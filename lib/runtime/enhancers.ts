import type { Enhancer, EnhancerKind, ValidationOptions } from '../model/handlers';
import { metadata } from './nest';
import type { NestModule, Wrapper } from './nest-types';
import { globalTokenOf } from './providers';
import type { Reading } from './reading';
import { classOfValue, dataOf, hasFunction, isObject, lineageOf } from './reflection';

const KINDS = [
  { kind: 'guard', key: '__guards__', globals: 'getGlobalGuards' },
  { kind: 'interceptor', key: '__interceptors__', globals: 'getGlobalInterceptors' },
  { kind: 'pipe', key: '__pipes__', globals: 'getGlobalPipes' },
  { kind: 'filter', key: '__exceptionFilters__', globals: 'getGlobalFilters' },
] as const;

const METHODS = {
  guard: 'canActivate',
  interceptor: 'intercept',
  pipe: 'transform',
  filter: 'catch',
};

type Binding = Pick<Enhancer, 'kind' | 'level'>;

/** What `@UseGuards` and its kin bind on a class or method. */
export function readDecorated(
  reading: Reading,
  module: NestModule,
  target: Function,
  level: 'controller' | 'handler',
): Enhancer[] {
  return KINDS.flatMap(({ kind, key }) =>
    (metadata<unknown[]>(key, target) ?? []).map((bound) =>
      readBound(reading, module, bound, { kind, level }),
    ),
  );
}

export function readBound(
  reading: Reading,
  module: NestModule,
  bound: unknown,
  binding: Binding,
): Enhancer {
  if (typeof bound !== 'function')
    return describe(reading, { ...binding, form: 'instance' }, bound);
  const wrapper = module.injectables.get(bound);
  // A test may override it with a mock, whose faults are not the app's.
  const instance = wrapper?.metatype === bound ? reading.instanceOf(wrapper) : undefined;
  return describe(reading, { ...binding, form: 'class' }, instance, bound);
}

export function readGlobalEnhancers(reading: Reading): Enhancer[] {
  const { nest } = reading;
  const listed = (list: 'providers' | 'injectables'): Wrapper[] =>
    nest.modules.flatMap((it) =>
      [...it[list].values()].filter(({ token }) => globalTokenOf(token)),
    );
  const [singletons, scoped] = [listed('providers'), listed('injectables')];

  return KINDS.flatMap(({ kind, globals }) => {
    const binding = { kind, level: 'global' } as const;
    const isOfKind = ({ token }: Wrapper): boolean =>
      globalTokenOf(token) === `APP_${kind.toUpperCase()}`;
    const provided = (wrapper: Wrapper): Enhancer => {
      const form = { ...binding, form: 'provider' } as const;
      return describe(reading, form, reading.instanceOf(wrapper), providedClassOf(wrapper));
    };
    const wrappers = singletons.filter(isOfKind);
    const stored = nest.constructed
      ? nest.config[globals]().map((instance) => {
          const wrapper = wrappers.find((item) => item.instance === instance);
          return wrapper
            ? provided(wrapper)
            : describe(reading, { ...binding, form: 'instance' }, instance);
        })
      : wrappers.map(provided);
    // Nest keeps the scoped ones apart and runs them after the others.
    return [...stored, ...scoped.filter(isOfKind).map(provided)];
  });
}

function providedClassOf({ metatype, inject, isAlias }: Wrapper): Function | undefined {
  const type = isAlias ? inject?.[0] : !inject && metatype;
  return typeof type === 'function' ? type : undefined;
}

function describe(
  reading: Reading,
  binding: Binding & Pick<Enhancer, 'form'>,
  instance: unknown,
  declared?: Function,
): Enhancer {
  const type = classOfValue(instance) ?? declared;
  const token = type && reading.names.classOf(type, instance ?? undefined);
  return {
    name: token?.name ?? (isObject(instance) ? '(object)' : '?'),
    ...binding,
    // A factory that has not run could give anything.
    form: type || isObject(instance) ? binding.form : 'unknown',
    class: token?.id,
    validation: type && validationOf(reading, binding.kind, type, instance),
    hasMethod: isObject(instance) ? hasFunction(instance, METHODS[binding.kind]) : undefined,
  };
}

function validationOf(
  { nest }: Reading,
  kind: EnhancerKind,
  type: Function,
  instance: unknown,
): ValidationOptions | undefined {
  if (kind !== 'pipe' || !lineageOf(type).some((it) => it === nest.common.ValidationPipe)) {
    return undefined;
  }
  const validator = dataOf(instance, 'validatorOptions');
  if (!validator) return {};
  const transformer = dataOf(instance, 'transformOptions');
  const transform = Boolean(dataOf(instance, 'isTransformEnabled'));
  return {
    whitelist: Boolean(dataOf(validator, 'whitelist')),
    forbidNonWhitelisted: Boolean(dataOf(validator, 'forbidNonWhitelisted')),
    transform,
    // Nest itself adds one option.
    ...(!transform && Object.keys(validator).length <= 1 && { passesOriginal: true }),
    enableImplicitConversion: Boolean(dataOf(transformer, 'enableImplicitConversion')),
  };
}
