import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, isUndefined, looksLikeTest, propertyOf } from '../../../lib/rule-api';
import type { Codebase, Expr, SourceClass } from '../../../lib/rule-api';
import { bareOf, writtenNameOf } from '../../support/calls';
import { briefTextAt } from '../../support/source-text';

export const noServiceLocator = defineRule({
  meta: {
    id: 'architecture/no-service-locator',
    category: 'architecture',
    severity: 'warning',
    impact: 'convention',
    tags: ['module-graph'],
    description: 'A fixed dependency is looked up through ModuleRef instead of being injected.',
    help: 'Inject it through the constructor.',
  },
  judge({ calls, codebase, readText, report }) {
    for (const site of calls.named('get', 'resolve')) {
      const { name: method, receiver } = site;
      if (!receiver || !isOnModuleRef(codebase, receiver)) continue;
      const { args } = site;
      // `resolve()` with a context id is the only way to join a request's scope.
      if (!args[0] || (method === 'resolve' && args.length > 1)) continue;
      const token = bareOf(args[0]);
      if (!isFixed(token)) continue;
      const { place, at } = site;
      if (looksLikeTest(at.file)) continue;
      const wanted = codebase.evaluate(token);
      if (method === 'resolve' && wanted.kind === 'class' && isScoped(wanted.class)) continue;
      const tokenName = briefTextAt(readText, args[0].at);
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

function isOnModuleRef(codebase: Codebase, receiver: Expr): boolean {
  const type = codebase.typeOf(receiver);
  if (type.kind === 'library')
    return type.name === 'ModuleRef' && ['@nestjs/core', ''].includes(type.package);
  return (
    writtenNameOf(receiver) === 'moduleRef' && (type.kind === 'unknown' || type.kind === 'keyword')
  );
}

function isScoped(declaration: SourceClass): boolean {
  return !isUndefined(
    propertyOf(declaration.decorator(COMMON, 'Injectable')?.args[0]?.value, 'scope'),
  );
}
