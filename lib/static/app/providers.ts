import type { FactoryParameter, Injection, ProviderNode } from '../../model/modules';
import { UNKNOWN_TOKEN, type Token } from '../../model/token';
import { emittedTypeOf } from '../codebase/emitted-type';
import { isExact } from '../codebase/evaluate/operators';
import { booleanOf, propertyOf, type Item, type Value } from '../codebase/value';
import { classScopeOf, injectionsOf, scopeFrom } from './injections';
import { entriesOf, itemOf } from './items';
import { markedInjections, marksOf } from './library-marks';
import type { AppReader } from './reader';

export interface ProviderDraft extends Omit<ProviderNode, 'id' | 'module'> {
  /** The class Nest constructs, or the value that is provided or that the factory returns. */
  readonly product?: Value;
  /** The class is listed by itself, so Nest reads its enhancers and handlers. */
  readonly isBare?: boolean;
}

const NOTHING = { scope: 'default', injections: [], injectionsKnown: true } as const;

/** Undefined when the entry's token cannot be told. */
export function readProvider(
  reader: AppReader,
  entry: Item,
  role: ProviderNode['role'],
): ProviderDraft | undefined {
  const { value, at, conditional } = entry;
  if (entry.spread) return undefined;
  if (value.kind === 'object') return readCustomProvider(reader, entry);
  const isLibraryClass = value.kind === 'library' && value.package !== '';
  if (value.kind !== 'class' && !isLibraryClass) return undefined;
  const { name } = reader.codebase.tokenOf(value);
  return {
    ...constructs(reader, value),
    name,
    at,
    role,
    token: reader.token(value),
    conditional,
    isBare: true,
  };
}

export function libraryProvider(token: Token, { at }: Item, needs?: Token): ProviderDraft {
  return {
    ...NOTHING,
    name: token.name,
    at,
    role: 'provider',
    token,
    kind: 'unknown',
    injections: needs
      ? [
          {
            name: needs.name,
            at,
            site: 'inject',
            token: needs,
            explicit: true,
            optional: false,
            forwardRef: false,
          },
        ]
      : [],
    injectionsKnown: false,
  };
}

function readCustomProvider(reader: AppReader, entry: Item): ProviderDraft | undefined {
  const { value, at, conditional } = entry;
  const provide = propertyOf(value, 'provide');
  const { name, kind } = reader.codebase.tokenOf(provide);
  if (kind === 'unknown' && provide.kind !== 'class') return undefined;
  const head = { name, at, role: 'provider', token: reader.token(provide), conditional } as const;
  const given = (key: string): Item | undefined =>
    value.kind === 'object' ? value.properties.get(key) : undefined;
  const scope = scopeFrom(value);

  const useClass = given('useClass');
  if (useClass) {
    const built = constructs(reader, useClass.value);
    return { ...head, ...built, scope: scope ?? built.scope };
  }
  const useValue = given('useValue');
  if (useValue) return { ...head, ...NOTHING, kind: 'value', ...producing(reader, useValue.value) };
  const useFactory = given('useFactory');
  if (useFactory) {
    const inject = entriesOf(itemOf(entry, 'inject'));
    const exact = isExact(inject);
    return {
      ...head,
      ...producing(reader, reader.codebase.resultOf(useFactory.value)),
      kind: 'factory',
      scope: scope ?? 'default',
      injections: inject
        .filter((item) => isExact([item]))
        .map((item, index) => dependency(reader, item, 'inject', exact ? index : undefined)),
      injectionsKnown: exact,
      factoryParameters: parametersOf(reader, useFactory.value),
    };
  }
  const useExisting = given('useExisting');
  if (!useExisting) return { ...head, ...NOTHING, kind: 'unknown', injectionsKnown: false };
  return {
    ...head,
    ...NOTHING,
    kind: 'alias',
    product: useExisting.value,
    injections: [dependency(reader, useExisting, 'alias', 0)],
  };
}

function constructs(
  reader: AppReader,
  value: Value,
): Omit<ProviderDraft, 'name' | 'role' | 'token'> {
  const built = { kind: 'class', class: reader.classes.add(value), product: value } as const;
  if (value.kind !== 'class')
    return {
      ...NOTHING,
      ...built,
      injections: markedInjections(marksOf(value)),
      injectionsKnown: false,
    };
  const injected = reader.readOnce(value.class, 'injections', (own) =>
    injectionsOf(own, value.class),
  );
  // Rules compare injections by identity, and a class may be provided twice.
  const injections = injected.injections.map((one) => ({ ...one }));
  return { ...built, ...injected, injections, scope: classScopeOf(value.class) };
}

function producing(reader: AppReader, product: Value): Pick<ProviderDraft, 'class' | 'product'> {
  return { product, class: product.kind === 'instance' ? reader.classes.add(product) : undefined };
}

function dependency(
  reader: AppReader,
  { value, at }: Item,
  site: 'inject' | 'alias',
  index: number | undefined,
): Injection {
  const isDescribed = value.kind === 'object';
  const { value: target, forwardRef } = reader.unwrap(
    isDescribed ? propertyOf(value, 'token') : value,
  );
  const token = reader.token(target);
  const optional = isDescribed && booleanOf(propertyOf(value, 'optional')) !== false;
  return {
    name: (token.cycle?.meant ?? token).name,
    at,
    site,
    index,
    token,
    explicit: true,
    optional,
    forwardRef,
  };
}

function parametersOf({ codebase }: AppReader, factory: Value): FactoryParameter[] | undefined {
  if (factory.kind !== 'function') return undefined;
  return factory.facts.parameters.map(({ name, at, type, optional, rest }) => {
    const emitted = emittedTypeOf(codebase, type);
    const named = emitted.erasure?.reason === 'import-type' ? emitted.erasure.meant : emitted;
    return { name, at, optional, rest, type: named ?? UNKNOWN_TOKEN };
  });
}
