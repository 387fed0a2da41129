import type { MiddlewareBinding, RoutePattern } from '../../model/handlers';
import type { ModuleId } from '../../model/modules';
import type { SourceClass } from '../codebase/declarations';
import type { CallValue, Item, Value } from '../codebase/value';
import { entriesOf, optionsOf } from './items';
import { routePatternOf } from './paths';
import type { AppReader } from './reader';

interface Configured {
  readonly bindings: MiddlewareBinding[];
  /** The middleware that Nest constructs. */
  readonly classes: Item[];
  /** False when the consumer was handed to code that cannot be followed. */
  readonly known: boolean;
}

/** What the module's `configure(consumer)` binds. */
export function readMiddleware(
  reader: AppReader,
  module: ModuleId,
  declaration: SourceClass,
): Configured {
  const configure = declaration.findMethod('configure');
  if (!configure) return { bindings: [], classes: [], known: true };
  const { evaluator } = reader.codebase;
  const { facts, at } = configure;
  const consumer: Value = { kind: 'unknown' };
  const calls = evaluator
    .trace(() => evaluator.invoke({ kind: 'function', facts, at }, [{ value: consumer, at }]))
    .filter((effect) => effect.kind === 'call');
  const known = !calls.some(({ call }) => call.args.some(({ value }) => value === consumer));
  if (!known)
    reader.unknown(`${declaration.name} binds middleware in code that is not followed`, at);

  const chains = calls.flatMap(({ call, doubt }) => {
    const chain = chainOf(call, consumer);
    return chain?.has('forRoutes') ? { chain, doubt } : [];
  });
  const bindings = chains.map(({ chain, doubt }): MiddlewareBinding => {
    const targets = chain.get('forRoutes')!;
    const controllers = targets.flatMap(({ value }) =>
      value.kind === 'class' ? reader.classes.addDeclared(value.class) : [],
    );
    const paths = targets.filter(({ value }) => value.kind !== 'class').map(routePatternOf);
    const excluded = (chain.get('exclude') ?? []).map(routePatternOf);
    const middleware = (chain.get('apply') ?? []).map((item) => describe(reader, item));
    return {
      name: middleware.map(({ name }) => name).join(', '),
      at: middleware[0]?.at ?? at,
      module,
      middleware,
      controllers,
      paths: paths.filter(isPattern),
      excluded: excluded.filter(isPattern),
      known: [...paths, ...excluded].every(isPattern),
      conditional: doubt > evaluator.doubt || undefined,
    };
  });
  const classes = chains
    .flatMap(({ chain }) => chain.get('apply') ?? [])
    .filter(({ value }) => value.kind === 'class');
  return { bindings, classes, known };
}

/** The arguments of each step of `consumer.apply(…).exclude(…).forRoutes(…)`. */
function chainOf(last: CallValue, consumer: Value): Map<string, Item[]> | undefined {
  const chain = new Map<string, Item[]>();
  let value: Value = last;
  while (value.kind === 'call' && value.callee.kind === 'member') {
    const args = value.args.flatMap((item) =>
      item.value.kind === 'array' ? entriesOf(item) : optionsOf(item),
    );
    chain.set(value.callee.key, [...args, ...(chain.get(value.callee.key) ?? [])]);
    value = value.callee.object;
  }
  return value === consumer ? chain : undefined;
}

function describe(reader: AppReader, { value, at }: Item): MiddlewareBinding['middleware'][number] {
  return {
    name: middlewareNameOf(value),
    at,
    class: value.kind === 'class' ? reader.classes.add(value) : undefined,
  };
}

export function middlewareNameOf(value: Value): string {
  if (value.kind === 'call') return middlewareNameOf(value.callee);
  if (value.kind === 'member') return middlewareNameOf(value.object);
  if (value.kind === 'class') return value.class.name;
  if (value.kind === 'library') return value.path.join('.') || value.package;
  return (value.kind === 'function' && value.name) || 'anonymous';
}

function isPattern(pattern: RoutePattern | undefined): pattern is RoutePattern {
  return pattern !== undefined;
}
