// Says what a recorded call is, and what waits for it.
import type { BootStep } from '../model/boot';
import type { BootRecording, Call } from './boot-recording';
import { metadata } from './nest';
import type { NestModule, Wrapper } from './nest-types';
import { isOwn } from './own-module';
import { globalTokenOf } from './providers';
import { hasFunction, nameOf } from './reflection';

/** What the injector notes as it looks each dependency up. */
interface LinkedWrapper extends Wrapper {
  getCtorMetadata?(): readonly (Wrapper | undefined)[] | undefined;
  getPropertiesMetadata?(): readonly { readonly wrapper: Wrapper }[] | undefined;
}

export function describeCall(call: Call): Pick<BootStep, 'name' | 'phase' | 'module'> {
  const { phase, wrapper, module } = call;
  return { name: providerName(wrapper), phase, module: nameOf(module.metatype) };
}

function providerName({ token, metatype, inject }: Wrapper): string {
  const named = typeof metatype === 'function' && !inject ? metatype : token;
  if (typeof named === 'function') return nameOf(named);
  return typeof named === 'object' ? '(object)' : (globalTokenOf(named) ?? String(named));
}

/** The providers that need an unfinished factory, nearest first, or the hooks that are yet to run. */
export function waitersOf(call: Call, { modules, calls }: BootRecording): string[] {
  const all = modules()
    .filter(({ metatype }) => !isOwn(metatype))
    .flatMap(wrappersOf);
  if (call.phase === 'factory') {
    const waiting = new Set([call.wrapper]);
    for (const needed of waiting)
      for (const wrapper of all) if (needs(wrapper, needed)) waiting.add(wrapper);
    return [...waiting].slice(1).filter(isNoAlias).map(providerName);
  }
  const called = new Set(calls.filter((it) => it.phase === call.phase).map((it) => it.wrapper));
  return all
    .filter((wrapper) => isNoAlias(wrapper) && wrapper.isTreeStatic !== false)
    .filter((wrapper) => !called.has(wrapper) && hasFunction(wrapper.instance, call.phase))
    .map((wrapper) => `${providerName(wrapper)}.${call.phase}()`);
}

function isNoAlias({ isAlias }: Wrapper): boolean {
  return !isAlias;
}

function wrappersOf({ providers, injectables, controllers }: NestModule): Wrapper[] {
  return [...providers.values(), ...injectables.values(), ...controllers.values()];
}

function needs(wrapper: LinkedWrapper, needed: Wrapper): boolean {
  if (wrapper.getPropertiesMetadata?.()?.some((it) => it.wrapper === needed)) return true;
  const found = wrapper.getCtorMetadata?.();
  if (found) return found.includes(needed);
  // A controller is not looked at until its module's providers are made.
  const { metatype } = wrapper;
  if (typeof metatype !== 'function') return false;
  const types = metadata<unknown[]>('design:paramtypes', metatype) ?? [];
  const given = metadata<{ param: unknown }[]>('self:paramtypes', metatype) ?? [];
  return [...types, ...given.map(({ param }) => param)].includes(needed.token);
}
