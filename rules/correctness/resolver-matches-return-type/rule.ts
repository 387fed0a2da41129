import { typeRoleOf } from '../../../lib/libraries/aspects/graphql-schema';
import {
  alternativesOf,
  defineRule,
  entryMethodsOf,
  libraryExportOf,
  once,
} from '../../../lib/rule-api';
import type { DeclaredType, SourceClass, Value } from '../../../lib/rule-api';

const SCALARS = ['Boolean', 'Float', 'ID', 'Int', 'Number', 'String'];
const PRIMITIVES = ['boolean', 'number', 'string'];

/** As much of a type as GraphQL and TypeScript are sure to agree on. */
interface Shape {
  readonly kind: 'list' | 'object' | 'scalar';
  readonly name: string;
  readonly class?: SourceClass;
}

export const resolverMatchesReturnType = defineRule({
  meta: {
    id: 'correctness/resolver-matches-return-type',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description: "A resolver's GraphQL type contradicts what its method returns.",
    help: 'Give the decorator the type that the method returns.',
  },
  checkApp({ app, codebase, readText, report }) {
    const handlers = app.servedHandlers.filter(({ kind }) => kind === 'graphql');
    const resolved = once(() => new Set(handlers.map((one) => codebase.methodOf(one)?.name)));
    for (const handler of handlers) {
      const method = codebase.methodOf(handler);
      const decorator =
        method && entryMethodsOf(method.owner).find((one) => one.method === method.name)?.decorator;
      const thunk = decorator?.args.find(({ value }) => value.kind === 'function');
      if (!method || !decorator || !thunk) continue;
      const promised = shapeOfValue(codebase.resultOf(thunk.value));
      const returned = promised && shapeOfType(method.returnType);
      if (!returned || returned.kind === promised.kind) continue;
      // A type whose every field has a resolver can be made from anything, such as an id.
      if (
        promised.class?.dtoProperties.every(({ declaration }) => resolved().has(declaration.name))
      )
        continue;
      const mayBeReshaped = app
        .enhancersOf(handler, 'interceptor')
        .some((one) => codebase.classById(one.class) && codebase.mayDo(one, /map\(/i, readText));
      if (mayBeReshaped) continue;
      report(thunk.at, {
        message: `The schema says that ${handler.name}() gives ${promised.name}, but it returns ${returned.name}, so GraphQL cannot send its result.`,
        help: `Give @${decorator.written.name}() the type that ${method.name}() returns, or return ${promised.name}.`,
        subject: handler.name,
      });
    }
  },
});

function shapeOfValue(value: Value): Shape | undefined {
  if (value.kind === 'array') return { kind: 'list', name: 'a list' };
  if (value.kind === 'class') return shapeOfClass(value.class);
  const name = libraryExportOf(value)?.name ?? '';
  return SCALARS.includes(name) ? { kind: 'scalar', name: `one ${name}` } : undefined;
}

function shapeOfType(type: DeclaredType): Shape | undefined {
  const [only, ...others] = alternativesOf(type);
  if (!only || others.length > 0) return undefined;
  if (only.kind === 'promise') return shapeOfType(only.of);
  if (only.kind === 'array') return { kind: 'list', name: 'a list' };
  if (only.kind === 'class') return shapeOfClass(only.class);
  const isPrimitive = only.kind === 'keyword' && PRIMITIVES.includes(only.name);
  return isPrimitive ? { kind: 'scalar', name: `a ${only.name}` } : undefined;
}

/** Any other class may be a custom scalar's, or iterable. */
function shapeOfClass(declaration: SourceClass): Shape | undefined {
  if (!declaration.decorators.some(typeRoleOf)) return undefined;
  return { kind: 'object', name: `one ${declaration.name}`, class: declaration };
}
