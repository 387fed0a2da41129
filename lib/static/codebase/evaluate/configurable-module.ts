import type { Location } from '../../../model/location';
import {
  isUndefined,
  libraryNameOf,
  propertyOf,
  stringOf,
  UNKNOWN,
  type CallValue,
  type Item,
  type Value,
} from '../value';
import { callValue } from './calls';
import type { Evaluator } from './evaluator';
import { objectOf, spreadInto } from './objects';

/** What `new ConfigurableModuleBuilder()….build()` returned, with the calls on the way by name. */
export function builderCallsOf(built: Value): Map<string, CallValue> | undefined {
  const calls = new Map<string, CallValue>();
  let value = built;
  while (value.kind === 'call' && value.callee.kind === 'member') {
    calls.set(value.callee.key, value);
    value = value.callee.object;
  }
  return libraryNameOf(value, '@nestjs/common') === 'ConfigurableModuleBuilder' ? calls : undefined;
}

/** The dynamic module that a `ConfigurableModuleClass`'s `register` or `registerAsync` returns. */
export function callConfigurableModule(
  evaluator: Evaluator,
  receiver: Value,
  self: Value,
  method: string,
  args: readonly Item[],
  at: Location,
): Value | undefined {
  const base = receiver.kind === 'class' ? receiver.class.foreignBase : receiver;
  if (base?.kind !== 'member' || base.key !== 'ConfigurableModuleClass') return undefined;
  const calls = builderCallsOf(base.object);
  const name = stringOf(calls?.get('setClassMethodName')?.args[0]?.value) ?? 'register';
  if (!calls || (method !== name && method !== `${name}Async`)) return undefined;

  const item = (value: Value): Item => ({ value, at });
  const options = args[0] ?? item(objectOf({}));
  const provide = item({ kind: 'member', object: base.object, key: 'MODULE_OPTIONS_TOKEN' });
  const definition = objectOf({ module: item(self) });
  if (method === name) {
    definition.properties.set(
      'providers',
      item({ kind: 'array', items: [item(objectOf({ provide, useValue: options }))] }),
    );
  } else {
    definition.properties.set('imports', item(propertyOf(options.value, 'imports')));
    definition.properties.set(
      'providers',
      item({ kind: 'array', items: asyncProvidersOf(provide, options) }),
    );
  }

  const [defaults, transform] = calls.get('setExtras')?.args ?? [];
  if (!defaults || !transform) return definition;
  const extras = objectOf({});
  spreadInto(extras, defaults);
  spreadInto(extras, options);
  return callValue(evaluator, transform.value, [item(definition), item(extras)], at);
}

/** The providers behind Nest's usual async options: `useFactory`, `useClass` or `useExisting`. */
export function asyncProvidersOf(provide: Item, { value: options, at }: Item): Item[] {
  const item = (value: Value): Item => ({ value, at });
  if (options.kind !== 'object') return [item(objectOf({ provide, useValue: item(UNKNOWN) }))];
  const [useClass, useExisting, useFactory, inject] = [
    'useClass',
    'useExisting',
    'useFactory',
    'inject',
  ].map((key) => options.properties.get(key));
  const source = useFactory ? undefined : (useExisting ?? useClass);
  const injected = source
    ? item({ kind: 'array', items: [source] })
    : (inject ?? item(propertyOf(options, 'inject')));
  const extra = ['provideInjectionTokensFrom', 'extraProviders']
    .map((key) => propertyOf(options, key))
    .filter((value) => !isUndefined(value));
  return [
    item(objectOf({ provide, useFactory: useFactory ?? item(UNKNOWN), inject: injected })),
    ...(source && source === useClass ? [useClass] : []),
    ...extra.flatMap((value) =>
      value.kind === 'array' ? value.items : { value, at, spread: true },
    ),
  ];
}
