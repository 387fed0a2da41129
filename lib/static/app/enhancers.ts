import type { Enhancer, EnhancerKind, ValidationOptions } from '../../model/handlers';
import type { Decorated, SourceClass } from '../codebase/declarations';
import { truthOf } from '../codebase/evaluate/operators';
import {
  isUndefined,
  libraryNameOf,
  propertyOf,
  UNKNOWN,
  type Item,
  type Value,
} from '../codebase/value';
import { optionsOf } from './items';
import { COMMON, type AppReader } from './reader';

const BINDERS: ReadonlyMap<string, EnhancerKind> = new Map([
  ['UseGuards', 'guard'],
  ['UseInterceptors', 'interceptor'],
  ['UsePipes', 'pipe'],
  ['UseFilters', 'filter'],
]);

/** The options that ValidationPipe keeps from the validator, or that it always gives it. */
const PIPE_OPTIONS = [
  'transform',
  'disableErrorMessages',
  'errorHttpStatusCode',
  'expectedType',
  'transformOptions',
  'validateCustomDecorators',
  'forbidUnknownValues',
];
const PIPE_OPTIONS_11 = [
  ...PIPE_OPTIONS,
  'exceptionFactory',
  'validatorPackage',
  'transformerPackage',
  'errorFormat',
  'maxErrorMessagesLength',
];

export interface Binding {
  readonly kind: EnhancerKind;
  readonly item: Item;
}

/** What `@UseGuards` and its kin bind to a class or method, in the order Nest stores it. */
export function bindingsOf({ decorators }: Decorated): Binding[] {
  return decorators.flatMap(({ package: from, name, args, written, conditional }) => {
    const kind = from === COMMON ? BINDERS.get(name) : undefined;
    if (!kind) return [];
    return args.flatMap(optionsOf).map((item) => {
      // Inside a composed decorator, the place that matters is where that one is used.
      const at = written.name === name ? item.at : written.at;
      return { kind, item: { ...item, at, conditional: item.conditional || conditional } };
    });
  });
}

export function readEnhancer(
  reader: AppReader,
  { kind, item }: Binding,
  level: Enhancer['level'],
): Enhancer {
  const value = item.spread ? undefined : resolvedBy(item.value);
  const id = reader.classes.add(value);
  const isInstance = value !== item.value || value?.kind === 'instance' || value?.kind === 'object';
  return {
    kind,
    level,
    name: id ? reader.classes.nodes[id]!.name : '?',
    at: item.at,
    class: id,
    form:
      id === undefined && value?.kind !== 'object' ? 'unknown' : isInstance ? 'instance' : 'class',
    validation: value && validationOf(reader, value),
    conditional: item.conditional,
  };
}

/** `app.get(AuthGuard)` stands for the class's instance. */
function resolvedBy(value: Value): Value {
  const isLookup =
    value.kind === 'call' &&
    value.callee.kind === 'member' &&
    ['get', 'resolve'].includes(value.callee.key);
  const wanted = isLookup ? value.args[0]?.value : undefined;
  return wanted?.kind === 'class' || (wanted?.kind === 'library' && wanted.package)
    ? wanted
    : value;
}

/** What a subclass's constructor gives to ValidationPipe's. Undefined when it declares none. */
function optionsPassedOnBy({ codebase }: AppReader, pipe: SourceClass): Value | undefined {
  const owner = pipe.lineage.findLast(({ constructorParameters }) => constructorParameters);
  if (!owner) return undefined;
  const facts = codebase.names.factsOf(owner.file)?.classes.find(({ id }) => id === owner.id);
  // One that validates in its own way may change its options as it goes.
  return facts?.superArgument && !pipe.findMethod('transform')
    ? codebase.evaluate(facts.superArgument)
    : UNKNOWN;
}

function validationOf(reader: AppReader, value: Value): ValidationOptions | undefined {
  const type = value.kind === 'instance' ? value.callee : value;
  const base = type.kind === 'class' ? type.class.foreignBase : type;
  if (libraryNameOf(base, COMMON) !== 'ValidationPipe') return undefined;
  const given = value.kind === 'instance' ? value.args[0]?.value : undefined;
  const options = (type.kind === 'class' && optionsPassedOnBy(reader, type.class)) || given;
  if (options?.kind === 'unknown') return {};
  const transform = truthOf(propertyOf(options, 'transform'));
  const own = (reader.nestMajor ?? 0) >= 11 ? PIPE_OPTIONS_11 : PIPE_OPTIONS;
  const hasOnlyOwn =
    options?.kind === 'object'
      ? !options.open && [...options.properties.keys()].every((key) => own.includes(key))
      : !options || isUndefined(options);
  return {
    whitelist: truthOf(propertyOf(options, 'whitelist')),
    forbidNonWhitelisted: truthOf(propertyOf(options, 'forbidNonWhitelisted')),
    transform,
    ...(transform === false && hasOnlyOwn && { passesOriginal: true }),
    throwsHttp:
      (truthOf(propertyOf(options, 'exceptionFactory')) === false &&
        (type.kind !== 'class' ||
          type.class.lineage.every(({ methods }) => methods.length === 0))) ||
      undefined,
    enableImplicitConversion: truthOf(
      propertyOf(propertyOf(options, 'transformOptions'), 'enableImplicitConversion'),
    ),
  };
}
