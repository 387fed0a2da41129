// What a hover says: a headline, and then a fact a line.
import type { Access } from '../model/access';
import type { ProviderNode } from '../model/modules';
import type { App } from '../model/queries';
import { code as codeSpan } from '../report/markdown';
import { protectionOf } from '../report/routes';
import { oneLine } from '../report/text';
import type { Given } from './insight';

/** Keeps users' names and words as text. */
export interface Markup {
  code(text: string): string;
  text(text: string): string;
}

export const MARKUPS = {
  markdown: { code: codeSpan, text: (text) => oneLine(text).replace(/[\\`*_[\]<&]/g, '\\$&') },
  plaintext: { code: oneLine, text: oneLine },
} satisfies Record<string, Markup>;

const SCOPES = { default: 'singleton', request: 'request', transient: 'transient' };

export function describeInjection(given: Given, { code }: Markup): string[] {
  const { app, consumer, injection, resolution, chain } = given;
  const token = code(injection.token.name);
  if (resolution.status === 'built-in') return [`Nest itself provides ${token}.`];
  if (resolution.status === 'missing' && !injection.uncertain) {
    const outcome = injection.optional ? `, so it is ${code('undefined')}` : '';
    return [`Nothing provides ${token} in ${code(app.module(consumer.module).name)}${outcome}.`];
  }
  const provider = chain.at(-1);
  if (!provider) return ['The source does not tell what Nest gives here.'];

  const module = app.module(provider.module);
  const moduleName = module.dynamic?.name ? `${module.name}.${module.dynamic.name}()` : module.name;
  const tokens = chain.map((one) => one.token.name);
  const isOwnToken = chain.length === 1 && provider.token.id === provider.class;
  const condition = provider.conditional || module.conditional ? ', under a condition' : '';
  return [
    `Nest gives ${whatIs(app, provider, code)}${condition}.`,
    ...(isOwnToken || provider.kind === 'unknown'
      ? []
      : [`Token: ${tokens.map(code).join(' → ')}`]),
    `Module: ${code(moduleName)}${module.global ? ' (global)' : ''}`,
    `Scope: ${scopeOf(app, provider, code)}`,
  ];
}

function whatIs(app: App, provider: ProviderNode, code: Markup['code']): string {
  const name = app.classOf(provider)?.name;
  const typed = name ? `, a ${code(name)}` : '';
  if (provider.kind === 'value') return `a fixed value${typed}`;
  if (provider.kind === 'factory') return `the result of a factory${typed}`;
  return code(name ?? provider.token.name);
}

function scopeOf(app: App, provider: ProviderNode, code: Markup['code']): string {
  const { scope, chain } = app.wiring.scopeOf(provider);
  const causes = chain.slice(1).map((one) => code(app.classOf(one)?.name ?? one.token.name));
  if (causes.length > 0) return `${SCOPES[scope]}, because it needs ${causes.join(' → ')}`;
  return scope === 'default' && provider.kind === 'unknown'
    ? 'as its library sets it'
    : SCOPES[scope];
}

export function describeEntry(
  name: string,
  access: Access | undefined,
  caveat: string | undefined,
  { code, text }: Markup,
): string[] {
  const protection = access && protectionOf(access);
  return [
    code(name),
    access && `Access: ${access.level}. ${text(access.reason)}`,
    protection && `Decided by ${code(protection)}`,
    caveat,
  ].flatMap((line) => line || []);
}
