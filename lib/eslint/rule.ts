import type { AST, Rule, SourceCode } from 'eslint';
import { memoizeWeakly } from '../model/collections';
import { SOURCE_FILE } from '../static/project/paths';
import type { Answer, Level, Problem } from './messages';
import { check } from './run';

export const NAMESPACE = 'nestjs-doctor';

const DESCRIPTIONS: Record<Level, string> = {
  errors: 'Report the findings that fail `nest-doctor`',
  warnings: 'Report the warnings about defects and risks',
  hints: 'Report the findings of severity info, and the conventions that are no errors',
};

/** The rules of one pass share an answer. ESLint creates them all before it runs any. */
const passOver = memoizeWeakly((_: SourceCode): { levels: Level[]; answer?: Answer } => ({
  levels: [],
}));

export function ruleFor(level: Level): Rule.RuleModule {
  return {
    meta: {
      type: level === 'hints' ? 'suggestion' : 'problem',
      docs: { description: DESCRIPTIONS[level] },
      fixable: 'code',
      hasSuggestions: true,
      schema: [],
    },
    create(context) {
      const { sourceCode, filename: file, physicalFilename, cwd } = context;
      // A block that a processor cut out of another file is no part of the project.
      if (!SOURCE_FILE.test(file) || file !== physicalFilename) return {};
      const pass = passOver(sourceCode);
      const { levels } = pass;
      levels.push(level);
      return {
        Program() {
          const settings = context.settings[NAMESPACE];
          pass.answer ??= check({ file, text: sourceCode.text, cwd, settings, levels });
          const { problems, failure, isPartial } = pass.answer;
          for (const problem of problems) if (problem.level === level) report(context, problem);
          if (failure && level === (levels.includes('errors') ? 'errors' : levels[0])) {
            report(context, { level, message: failure });
          }
          if (isPartial) keepDisableComments(context);
        },
      };
    },
  };
}

function report(context: Rule.RuleContext, { message, range, fix, ignore }: Problem): void {
  const { sourceCode } = context;
  // What concerns the whole project stands before a comment that turns ESLint off for this file.
  const top = (): { line: number; column: number } => ({
    line: 1,
    column: disableComments(sourceCode)[0]?.node.loc.start.line === 1 ? -1 : 0,
  });
  context.report({
    message,
    loc: range
      ? { start: sourceCode.getLocFromIndex(range[0]), end: sourceCode.getLocFromIndex(range[1]) }
      : top(),
    fix: fix && (() => fix),
    suggest: ignore && [
      {
        desc: `Ignore ${ignore.rule} here`,
        fix: (fixer) => fixer.replaceTextRange(ignore.range, ignore.text),
      },
    ],
  });
}

/**
 * `--fix` deletes an `eslint-disable` comment that silenced nothing. Its finding may only be missing
 * from a partial scan, so the comment gets a problem to silence.
 */
function keepDisableComments(context: Rule.RuleContext): void {
  for (const { type, value, node } of disableComments(context.sourceCode)) {
    const rules = value.match(/[^\s,'"]+/g) ?? [context.id];
    if (!rules.includes(context.id)) continue;
    const { end } = node.loc;
    context.report({
      message: 'The project was not checked in full, so this comment may be needed.',
      loc: type === 'disable-next-line' ? { line: end.line + 1, column: 0 } : end,
    });
  }
}

interface DisableComment {
  readonly type: string;
  /** The rules that it names. */
  readonly value: string;
  readonly node: { readonly loc: AST.SourceLocation };
}

function disableComments(sourceCode: SourceCode): DisableComment[] {
  const { directives = [] } =
    (sourceCode as Partial<WithDirectives>).getDisableDirectives?.() ?? {};
  return directives.filter(({ type }) => type !== 'enable');
}

/** ESLint's types leave this method out, and its earliest 9.x lack it. */
interface WithDirectives {
  getDisableDirectives(): { directives: DisableComment[] };
}
