import { once } from '../../model/collections';
import { messageOf } from '../../model/errors';
import { createFactCollector } from '../../static/facts/collect';
import { MAX_DEPTH, nodesOf, parseNodes } from '../../static/facts/parse';
import { hasComputedTypes, wrapNode } from './morph-project';
import type { MorphProject } from './morph-project';
import type { ActiveRule } from '../plan/active-rules';
import { directivesOfSource } from './directives';
import { EMPTY_RESULT } from './file-result';
import type { FileParser, FileResult } from './file-result';
import { listenersOf, walk } from './walk';

interface Setup {
  readonly root: string;
  readonly rules: readonly ActiveRule[];
  readonly rulesKey: string;
  readonly hasImpureRules?: boolean;
  /** Asked for only when a rule has `visitors`. */
  morph?(): MorphProject;
}

export function createFileParser(setup: Setup): FileParser {
  const { root, rules, rulesKey, hasImpureRules, morph } = setup;
  const listeners = once(() => listenersOf(rules));
  const wantsWrappers = rules.some(({ rule }) => rule.visitors);
  const hasCustomVisitors = rules.some(
    ({ rule, isCustom }) => isCustom && (rule.visitors ?? rule.compilerVisitors),
  );

  function parse(file: string, text: string): FileResult {
    const wrapper = wantsWrappers ? morph?.().sourceFileOf(file) : undefined;
    const nodes = wrapper ? nodesOf(wrapper.compilerNode) : parseNodes(file, text);
    const [sourceFile] = nodes;
    const collector = createFactCollector(sourceFile, root);
    const found = walk({
      file,
      nodes,
      collector,
      listeners: listeners(),
      wrap: (node) => wrapNode(wrapper, node),
    });
    const facts = collector.finish();
    if (facts.syntaxError) {
      // What rules saw in a broken tree may not be what the author wrote.
      const { at, message, isConflict } = facts.syntaxError;
      const place = `${file}:${at.line}:${at.column}`;
      const warning = isConflict
        ? `${place} has an unresolved merge conflict and was not checked.`
        : `${place} has a syntax error and was not checked: ${message}`;
      return { ...EMPTY_RESULT, facts, warning };
    }
    const calls = collector.finishCalls();
    const result = { ...found, facts, calls, directives: directivesOfSource(sourceFile) };
    return wrapper && hasComputedTypes(wrapper.getProject())
      ? { ...result, volatile: true }
      : result;
  }

  return {
    key: `${root}\n${rulesKey}`,
    isStorable: !(hasImpureRules && hasCustomVisitors),
    parse(file, text) {
      try {
        return parse(file, text);
      } catch (error) {
        const cause = isOverflow(error)
          ? `its code is nested more than ${MAX_DEPTH} levels deep.`
          : messageOf(error);
        return { ...EMPTY_RESULT, warning: `${file} was skipped: ${cause}` };
      }
    },
  };
}

/** Ours, or the stack's own inside the parser. Firefox calls that an `InternalError`. */
function isOverflow(error: unknown): boolean {
  return ['RangeError', 'InternalError'].includes((error as Error | undefined)?.name ?? '');
}
