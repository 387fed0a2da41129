import { defineRule, libraryNameOf, stringOf } from '../../../lib/rule-api';

/** Fixed snippets that hide `require` or `import()` from a compiler or bundler. */
const IDIOM =
  /^\s*(?:return\s+)?(?:require|this|import\.meta(?:\.url)?|(?:import|require)\([^()]*\));?\s*$/;

export const noEval = defineRule({
  meta: {
    id: 'security/no-eval',
    category: 'security',
    severity: 'error',
    impact: 'risk',
    grave: true,
    description: 'A string is run as code, by eval() or the Function constructor.',
    help: 'Call the code directly. Parse data with JSON.parse(), and pick behaviour from a map of functions.',
  },
  judge({ calls, codebase, report }) {
    for (const { callee, args, at } of calls.named('eval', 'Function')) {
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
