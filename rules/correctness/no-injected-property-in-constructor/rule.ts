import { defineRule, groupBy, ts } from '../../../lib/rule-api';
import type { ClassId, Location, TS, VisitorContext } from '../../../lib/rule-api';
import { findOwn, hasModifier, isLoop } from '../../support/bodies';
import { lastNameOf, operatorOf, unwrap } from '../../support/syntax';
import { nameOf } from '../../support/names';

/** `always`: nothing in the constructor can skip or catch it. */
type Uses = { class: ClassId; property: string; at: Location; always: boolean }[];

export const noInjectedPropertyInConstructor = defineRule<Uses>({
  meta: {
    id: 'correctness/no-injected-property-in-constructor',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'file',
    description: 'A constructor uses a property that Nest injects only after it has run.',
    help: 'Inject it as a constructor parameter, or move the code to onModuleInit().',
  },
  createState: () => [],
  compilerVisitors: {
    Constructor: (node, context) => collect(node.body, context),
    PropertyDeclaration: (node, context) => collect(node.initializer, context),
  },
  checkApp({ app, states, codebase, report }) {
    const usesByClass = groupBy(states.flat(), (use) => use.class);
    for (const provider of app.builtProviders) {
      for (const { site, name, at } of provider.injections) {
        if (
          site !== 'property' ||
          codebase.classById(provider.class)?.findProperty(name)?.initializer
        )
          continue;
        const use = app
          .lineageOf(provider)
          .flatMap(({ id }) => usesByClass.get(id) ?? [])
          .find(({ property }) => property === name);
        if (!use) continue;
        report(use.at, {
          subject: nameOf(app, provider),
          message: `${nameOf(app, provider)} uses this.${name} while it is constructed, but Nest injects properties afterwards, so this throws a TypeError.`,
          help: `Inject \`${name}\` as a constructor parameter, or move this code to onModuleInit().`,
          fatal:
            use.always &&
            app.wiring.scopeOf(provider).scope === 'default' &&
            app.isMetAtBoot(provider),
          related: [{ at, note: 'injected here' }],
        });
      }
    }
  },
});

function collect(code: TS.Node | undefined, context: VisitorContext<Uses>): void {
  const owner = code && context.ownerOf(code);
  if (!code || !owner) return;
  // A property that was assigned or tested first is taken to be dealt with.
  const seen = new Set<string>();
  const followed = new Set<TS.Block>();
  const search = (node: TS.Node, always: boolean): void => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return;
    const isDereference =
      (ts.isPropertyAccessExpression(node) ||
        ts.isElementAccessExpression(node) ||
        ts.isCallExpression(node)) &&
      !node.questionDotToken;
    const used = isDereference ? ownPropertyOf(unwrap(node.expression)) : undefined;
    if (used !== undefined && !seen.has(used))
      context.state.push({ class: owner.class, property: used, at: context.locate(node), always });
    const mentioned = used ?? ownPropertyOf(node);
    if (mentioned !== undefined) seen.add(mentioned);
    ts.forEachChild(node, (child) => search(child, always && !isBranch(child)));
    const called = ts.isCallExpression(node) ? methodCalledBy(node) : undefined;
    if (called && !followed.has(called)) {
      followed.add(called);
      // What comes after an early return may never run.
      let isSure = always;
      for (const statement of called.statements) {
        search(statement, isSure);
        isSure &&= !findOwn(statement, ts.isReturnStatement);
      }
    }
  };
  search(code, true);
}

/** The body of the class's own method. An async one may get to the property after injection. */
function methodCalledBy(call: TS.CallExpression): TS.Block | undefined {
  const name = ownPropertyOf(call.expression);
  const owner = name === undefined ? undefined : ts.findAncestor(call, ts.isClassLike);
  const method = owner?.members
    .filter(ts.isMethodDeclaration)
    .findLast((one) => lastNameOf(one.name) === name);
  return method && !method.asteriskToken && !hasModifier(method, ts.SyntaxKind.AsyncKeyword)
    ? method.body
    : undefined;
}

function ownPropertyOf(node: TS.Node): string | undefined {
  return ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword
    ? node.name.text
    : undefined;
}

function isBranch(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return node !== parent.expression;
  if (ts.isConditionalExpression(parent)) return node !== parent.condition;
  if (ts.isBinaryExpression(parent))
    return node === parent.right && /&&|\|\||\?\?/.test(operatorOf(parent));
  return ts.isTryStatement(parent) || ts.isCaseBlock(parent) || isLoop(parent);
}
