import {
  COMMON,
  defineRule,
  isUndefined,
  looksLikeTest,
  propertyOf,
  ts,
} from '../../../lib/rule-api';
import type { Codebase, Expr, Location, SourceClass } from '../../../lib/rule-api';
import { briefTextOf, placeNameOf } from '../../support/bodies';
import { lastNameOf, unwrap } from '../../support/syntax';

interface Lookup {
  receiver: Expr;
  isNamedModuleRef: boolean;
  method: string;
  token: Expr;
  tokenName: string;
  place?: string;
  at: Location;
}

export const noServiceLocator = defineRule<Lookup[]>({
  meta: {
    id: 'architecture/no-service-locator',
    category: 'architecture',
    severity: 'warning',
    tags: ['module-graph'],
    description: 'A fixed dependency is looked up through ModuleRef instead of being injected.',
    help: 'Inject it through the constructor.',
  },
  createState: () => [],
  compilerVisitors: {
    CallExpression(node, context) {
      const { expression: callee, arguments: args } = node;
      const token = args[0];
      if (!token || !ts.isPropertyAccessExpression(callee)) return;
      const method = callee.name.text;
      // `resolve()` with a context id is the only way to join a request's scope.
      if (method !== 'get' && (method !== 'resolve' || args.length > 1)) return;
      const isNamedModuleRef = lastNameOf(callee.expression) === 'moduleRef';
      const mayBeModuleRef = isNamedModuleRef || node.getSourceFile().text.includes('ModuleRef');
      if (!mayBeModuleRef || looksLikeTest(context.filePath)) return;
      context.state.push({
        receiver: context.describe(callee.expression),
        isNamedModuleRef,
        method,
        token: context.describe(unwrap(token)),
        tokenName: briefTextOf(token),
        place: placeNameOf(node, context),
        at: context.locate(node),
      });
    },
  },
  judge({ states, codebase, report }) {
    for (const lookup of states.flat()) {
      const { method, token, tokenName, place, at } = lookup;
      if (!isFixed(token) || !isOnModuleRef(codebase, lookup)) continue;
      const wanted = codebase.evaluate(token);
      if (method === 'resolve' && wanted.kind === 'class' && isScoped(wanted.class)) continue;
      report(at, {
        subject: place,
        message: `${place ?? 'This code'} looks up ${tokenName} through ModuleRef, so the dependency is hidden from the constructor and a wiring mistake shows only when this line runs.`,
        help: `Inject ${tokenName} through the constructor, with forwardRef() if the two depend on each other.`,
      });
    }
  },
});

/** A token that is chosen at run time is what `ModuleRef` is for. */
function isFixed(token: Expr): boolean {
  if (token.kind === 'member') return typeof token.key === 'string' && isFixed(token.object);
  if (token.kind === 'await') return token.operand.kind === 'import';
  return token.kind === 'name' || token.kind === 'literal';
}

function isOnModuleRef(codebase: Codebase, { receiver, isNamedModuleRef }: Lookup): boolean {
  const type = codebase.typeOf(receiver);
  if (type.kind === 'library')
    return type.name === 'ModuleRef' && ['@nestjs/core', ''].includes(type.package);
  return isNamedModuleRef && (type.kind === 'unknown' || type.kind === 'keyword');
}

function isScoped(declaration: SourceClass): boolean {
  return !isUndefined(
    propertyOf(declaration.decorator(COMMON, 'Injectable')?.args[0]?.value, 'scope'),
  );
}
