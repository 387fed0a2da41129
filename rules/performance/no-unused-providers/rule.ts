import { defineRule, isPublic, ts, uniqueBy } from '../../../lib/rule-api';
import type { CallSite, ClassId, Expr, TS } from '../../../lib/rule-api';
import { findOwn } from '../../support/bodies';
import { bareOf, writtenNameOf } from '../../support/calls';

export const noUnusedProviders = defineRule<ClassId[]>({
  meta: {
    id: 'performance/no-unused-providers',
    category: 'performance',
    severity: 'warning',
    impact: 'convention',
    scope: 'project',
    tags: ['module-graph'],
    description: 'A provider is built at every start, but nothing uses it.',
    help: 'Remove it from `providers`, and delete it.',
  },
  // The classes whose construction does something.
  createState: () => [],
  compilerVisitors: {
    Constructor(node, context) {
      const owner = node.body && findOwn(node.body, isEffect) && context.ownerOf(node);
      if (owner) context.state.push(owner.class);
    },
  },
  judge(context) {
    const { states, calls, apps, codebase, report } = context;
    if (codebase.hasUnreadFiles) return;
    const usage = codebase.usageIn(apps);
    const active = new Set(states.flat());
    const listed = apps.flatMap((app) =>
      app.model.providers
        .filter(
          ({ role, kind, token, class: id }) =>
            role === 'provider' && kind === 'class' && token.id === id,
        )
        .map((provider) => ({ provider, module: app.module(provider.module) })),
    );
    for (const { provider, module } of uniqueBy(listed, (entry) => entry.provider.class)) {
      const declaration = codebase.classById(provider.class);
      if (!declaration || usage.isExported(declaration.id) || usage.isInjected(declaration.id))
        continue;
      if (
        !declaration.isInjectable ||
        declaration.worksUninjected ||
        declaration.lineage.some(({ id }) => active.has(id))
      )
        continue;
      if (
        codebase.subclassesOf(declaration).length > 0 ||
        usage.isHandedOn(declaration) ||
        isPublic(context, declaration)
      )
        continue;
      // A list that is kept apart from its module may also be the one that is looked up.
      const isApart = provider.at && provider.at.file !== module.at?.file;
      if (isApart && calls.named('get', 'resolve').some(isComputedLookup)) continue;
      report(declaration, {
        message: `${module.name} provides ${declaration.name}, but nothing injects it, so it is built at every start and never called.`,
        help: `Remove ${declaration.name} from the \`providers\` of ${module.name}, or inject it where it is needed.`,
        related: [{ at: provider.at, note: 'provided here' }],
      });
    }
  },
});

/** It asks `ModuleRef` for a token that it computes. */
function isComputedLookup({ receiver, args: [token] }: CallSite): boolean {
  return /module_?ref$/i.test(writtenNameOf(receiver) ?? '') && !!token && !looksFixed(token);
}

function looksFixed(token: Expr): boolean {
  const bare = bareOf(token);
  if (bare.local || bare.kind === 'name') return /^[A-Z]/.test(writtenNameOf(bare)!);
  if (bare.kind === 'member') return looksFixed(bare.object);
  return bare.kind === 'call' ? looksFixed(bare.callee) : bare.kind === 'literal';
}

/** A constructor that calls something, or hands `this` on, may register the instance somewhere. */
function isEffect(node: TS.Node): boolean {
  if (ts.isCallExpression(node)) return node.expression.kind !== ts.SyntaxKind.SuperKeyword;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return !ts.isPropertyAccessExpression(node.parent);
  const target =
    ts.isBinaryExpression(node) && ts.isPropertyAccessExpression(node.left)
      ? node.left.expression
      : undefined;
  return target !== undefined && target.kind !== ts.SyntaxKind.ThisKeyword;
}
