import * as v from 'valibot';
import { COMMON, defineRule, libraryNameOf, ts } from '../../../lib/rule-api';
import type { ClassId, Expr, Location, SourceClass, TS } from '../../../lib/rule-api';
import { placeNameOf } from '../../support/bodies';
import { lastNameOf } from '../../support/syntax';

interface Construction {
  callee: Expr;
  at: Location;
  owner?: ClassId;
  place?: string;
}

const BUILT_IN = /(?:Error|Exception)$|^(?:Date|Map|Set|Promise|RegExp|URL|Logger)$/;
/** Keys under which an instance is made for Nest. */
const GIVEN_TO_NEST = new Set(['useFactory', 'useValue', 'logger']);

export const noManualInstantiation = defineRule<Construction[], { excludeClasses: string[] }>({
  meta: {
    id: 'architecture/no-manual-instantiation',
    category: 'architecture',
    severity: 'error',
    tags: ['module-graph'],
    description: 'A class that is meant for the injector is constructed with `new`.',
    help: 'Inject it through the constructor.',
  },
  options: v.object({ excludeClasses: v.optional(v.array(v.string()), []) }),
  createState: () => [],
  compilerVisitors: {
    NewExpression(node, context) {
      if (BUILT_IN.test(lastNameOf(node.expression) ?? '') || ts.findAncestor(node, handsToNest))
        return;
      context.state.push({
        callee: context.describe(node.expression),
        at: context.locate(node),
        owner: context.ownerOf(node)?.class,
        place: placeNameOf(node, context),
      });
    },
  },
  judge({ states, apps, codebase, environment, options, report }) {
    const providers = apps.flatMap(({ model }) => model.providers);
    const built = new Set(
      providers.filter(({ kind }) => kind === 'class').map((provider) => provider.class),
    );
    const handmade = new Set(
      providers.filter(({ kind }) => kind !== 'class').flatMap((one) => [one.class, one.token.id]),
    );
    for (const { callee, at, owner: ownerId, place } of states.flat()) {
      const value = codebase.evaluate(callee);
      if (value.kind !== 'class' || !value.class.isBuiltByNest) continue;
      const { id, name } = value.class;
      const owner = codebase.classById(ownerId);
      if (options.excludeClasses.includes(name) || owner === value.class || isLogger(value.class))
        continue;
      // What makes a provider by hand, or binds an enhancer, need not sit in a module's metadata.
      if (owner ? owner.isModule : value.class.isEnhancer || handmade.has(id)) continue;
      if (!built.has(id) && !hasNameOfProvider(value.class)) continue;
      if (codebase.isInScript(environment.root, at, owner)) continue;
      report(at, {
        subject: place ?? name,
        message: `${name} is constructed with \`new\`${place ? ` in ${place}` : ''}, so this instance is outside the container: Nest injects nothing into it, runs none of its hooks, and a test cannot replace it.`,
        help: `Provide ${name} in a module and inject it${owner ? ` into ${owner.name}` : ', or get it with app.get()'}.`,
      });
    }
  },
});

function handsToNest(node: TS.Node): boolean {
  return (
    ts.isDecorator(node) ||
    (ts.isObjectLiteralElement(node) && GIVEN_TO_NEST.has(lastNameOf(node.name) ?? ''))
  );
}

/** For a class that no module provides, `@Injectable()` alone may be a leftover. */
function hasNameOfProvider({ name }: SourceClass): boolean {
  return /(?:Service|Repository|Gateway|Resolver|Guard|Interceptor|Pipe|Filter)$/.test(name);
}

/** Nest's own way to give a logger its context, and to have one before the app exists. */
function isLogger(declaration: SourceClass): boolean {
  return (
    declaration.implementsNest('LoggerService') ||
    (libraryNameOf(declaration.foreignBase, COMMON)?.endsWith('Logger') ?? false)
  );
}
