// What a testing module's builder replaces before it compiles.
import type { ProviderNode } from '../../model/modules';
import type { Token } from '../../model/token';
import { readProvider } from '../app/providers';
import { AppReader } from '../app/reader';
import { truthOf } from '../codebase/evaluate/operators';
import type { LinkedCodebase } from '../codebase/link';
import { UNKNOWN, type CallValue, type Item, type Value } from '../codebase/value';
import { methodOf, receiverOf } from './trace';

/** `overrideGuard(target).useValue(by)` has the kind `Guard` and the use `useValue`. */
export interface Override {
  readonly kind: string;
  readonly target: Item;
  readonly use: string;
  readonly by: Item;
}

export function overridesIn(chain: readonly CallValue[]): Override[] {
  return chain.flatMap((call) => {
    const opener = receiverOf(call);
    if (opener?.kind !== 'call') return [];
    const kind = /^override(\w+)$/.exec(methodOf(opener) ?? '')?.[1];
    const unknown = { value: UNKNOWN, at: call.at };
    const [target = unknown, by = unknown] = [opener.args[0], call.args[0]];
    return kind ? { kind, target, use: methodOf(call)!, by } : [];
  });
}

/** Reads each overridden module as its replacement. */
export class OverridingReader extends AppReader {
  constructor(
    codebase: LinkedCodebase,
    nestMajor: number | undefined,
    private readonly overrides: readonly Override[],
  ) {
    super(codebase, nestMajor);
  }

  override unwrap(written: Value): ReturnType<AppReader['unwrap']> {
    const { value, forwardRef } = super.unwrap(written);
    const idOf = (one: Value): string => this.codebase.tokenOf(one).id;
    const replacement = this.overrides.findLast(
      ({ kind, target }) => kind === 'Module' && idOf(target.value) === idOf(value),
    );
    return { value: replacement?.by.value ?? value, forwardRef };
  }

  /** An override adds nothing, and one for a provider does not reach a bound enhancer. */
  overridden(provider: ProviderNode): ProviderNode {
    const found = this.overrides.findLast(
      ({ kind, target }) =>
        provider.role === (kind === 'Provider' ? 'provider' : 'enhancer') &&
        this.codebase.tokenOf(target.value).id === provider.token.id,
    );
    if (!found) return provider;
    const { target, use, by } = found;
    const options = use === 'useFactory' && by.value.kind === 'object' ? by.value.properties : [];
    const properties = new Map([['provide', target], [use, by], ...options]);
    const value: Value = { kind: 'object', properties, open: false };
    const draft = readProvider(this, { value, at: by.at }, provider.role);
    const { kind = 'unknown', injections = [] } = draft ?? {};
    return { ...provider, kind, class: draft?.class, injections };
  }
}

/** Whether `useMocker()` may answer for the token. */
export function mayMock(codebase: LinkedCodebase, mocker: Item, token: Token): boolean {
  if (mocker.value.kind !== 'function') return true;
  const declaration = codebase.classById(token.id);
  const value: Value = declaration
    ? { kind: 'class', class: declaration }
    : token.kind === 'string'
      ? { kind: 'primitive', value: token.id.slice('string:'.length) }
      : UNKNOWN;
  return truthOf(codebase.evaluator.invoke(mocker.value, [{ value, at: mocker.at }])) !== false;
}
