import type { AppContext, Fix, ModuleNode, ProviderNode } from '../../../lib/rule-api';
import { indentAt, insertAfter, linesOf, textAt } from '../../support/source-text';

/** One edit for all of a module's missing exports, so that two findings never add the list twice. */
export function exportFix(
  { readText }: AppContext,
  module: ModuleNode,
  providers: readonly ProviderNode[],
): Fix | undefined {
  const { providers: provided, exports } = module.lists ?? {};
  if (module.dynamic || !provided || provided.file !== module.at?.file) return undefined;
  const names = providers.map(({ at }) => {
    const written = at?.file === provided.file ? textAt(readText, at) : '';
    return (/^[\w$.]+$/.exec(written) ??
      /(?<=^\{\s*provide:\s*)([\w$.]+|'[^'\\]*'|"[^"\\]*")(?=\s*,)/.exec(written))?.[0];
  });
  if (names.includes(undefined)) return undefined;
  const added = names.join(', ');

  if (exports) {
    const [, gap, first] = /^\[(\s*)(\S)/.exec(textAt(readText, exports)) ?? [];
    if (gap === undefined || exports.file !== provided.file) return undefined;
    const bracket = { ...exports, endLine: exports.line, endColumn: exports.column + 1 };
    return {
      edits: [insertAfter(bracket, first === ']' ? added : `${gap}${added},${gap ? '' : ' '}`)],
    };
  }
  const before = linesOf(readText, provided.file)[provided.line - 1]!.slice(0, provided.column - 1);
  const after = linesOf(readText, provided.file)[provided.endLine - 1]!.slice(
    provided.endColumn - 1,
  );
  if (!/\bproviders:\s*$/.test(before) || !/^\s*(,|\}|$)/.test(after)) return undefined;
  const gap = /^\s*providers/.test(before) ? `\n${indentAt(readText, provided)}` : ' ';
  return { edits: [insertAfter(provided, `,${gap}exports: [${added}]`)] };
}
