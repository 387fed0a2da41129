import { defineRule, libraryNameOf, stringOf, ts } from '../../../lib/rule-api';
import type { Expr, Location, TS, VisitorContext } from '../../../lib/rule-api';
import { originalNameOf, unwrap } from '../../support/syntax';

type Calls = { callee: Expr; args: Expr[]; at: Location }[];

/** Fixed snippets that hide `require` or `import()` from a compiler or bundler. */
const IDIOM =
  /^\s*(?:return\s+)?(?:require|this|import\.meta(?:\.url)?|(?:import|require)\([^()]*\));?\s*$/;

export const noEval = defineRule<Calls>({
  meta: {
    id: 'security/no-eval',
    category: 'security',
    severity: 'error',
    description: 'A string is run as code, by eval() or the Function constructor.',
    help: 'Call the code directly. Parse data with JSON.parse(), and pick behaviour from a map of functions.',
  },
  createState: () => [],
  compilerVisitors: { CallExpression: collect, NewExpression: collect },
  judge({ states, codebase, report }) {
    for (const { callee, args, at } of states.flat()) {
      const global = libraryNameOf(codebase.evaluate(callee), '');
      const name = /^(?:(?:globalThis|global|window)\.)?(eval|Function)$/.exec(global ?? '')?.[1];
      if (!name) continue;
      const texts = args.map((arg) => stringOf(codebase.evaluate(arg)));
      const isFixed = !texts.includes(undefined);
      if (isFixed && IDIOM.test(texts.at(-1) ?? 'this')) continue;
      const consequence = isFixed
        ? 'which no compiler or linter checks'
        : 'so whoever can influence that string can run anything on the server';
      const call = name === 'eval' ? 'eval()' : 'new Function()';
      report(at, `${call} runs a string as code, ${consequence}.`);
    }
  },
});

function collect(node: TS.CallExpression | TS.NewExpression, context: VisitorContext<Calls>): void {
  const written = unwrap(node.expression);
  // `(0, eval)(code)`
  const callee = ts.isBinaryExpression(written) ? written.right : written;
  const name = originalNameOf(callee);
  if (name !== 'eval' && name !== 'Function') return;
  context.state.push({
    callee: context.describe(callee),
    args: (node.arguments ?? []).map((arg) => context.describe(arg)),
    at: context.locate(node),
  });
}
