import { defineRule, isPublic, ts, uniqueBy } from '../../../lib/rule-api';
import type { ClassId, TS } from '../../../lib/rule-api';
import { findOwn } from '../../support/bodies';
import { lastNameOf } from '../../support/syntax';

interface State {
  /** The classes whose construction does something. */
  active: ClassId[];
  /** The file asks `ModuleRef` for a token that it computes. */
  looksUp: boolean;
}

export const noUnusedProviders = defineRule<State>({
  meta: {
    id: 'performance/no-unused-providers',
    category: 'performance',
    severity: 'warning',
    scope: 'project',
    tags: ['module-graph'],
    description: 'A provider is built at every start, but nothing uses it.',
    help: 'Remove it from `providers`, and delete it.',
  },
  createState: () => ({ active: [], looksUp: false }),
  compilerVisitors: {
    Constructor(node, context) {
      const owner = node.body && findOwn(node.body, isEffect) && context.ownerOf(node);
      if (owner) context.state.active.push(owner.class);
    },
    CallExpression(node, context) {
      if (isComputedLookup(node)) context.state.looksUp = true;
    },
  },
  judge(context) {
    const { states, apps, codebase, report } = context;
    if (codebase.hasUnreadFiles) return;
    const usage = codebase.usageIn(apps);
    const active = new Set(states.flatMap((state) => state.active));
    const looksUp = states.some((state) => state.looksUp);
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
      if (looksUp && provider.at && provider.at.file !== module.at?.file) continue;
      report(declaration, {
        message: `${module.name} provides ${declaration.name}, but nothing injects it, so it is built at every start and never called.`,
        help: `Remove ${declaration.name} from the \`providers\` of ${module.name}, or inject it where it is needed.`,
        related: [{ at: provider.at, note: 'provided here' }],
      });
    }
  },
});

function isComputedLookup({ expression: callee, arguments: [token] }: TS.CallExpression): boolean {
  return (
    ts.isPropertyAccessExpression(callee) &&
    (callee.name.text === 'get' || callee.name.text === 'resolve') &&
    /module_?ref$/i.test(lastNameOf(callee.expression) ?? '') &&
    token !== undefined &&
    !/^[A-Z'"]/.test(token.getText())
  );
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
