import * as valibot from 'valibot';
import { loadRules, providedModule, runModule, transpile } from '../../engine/rule/custom/module';
import type { CustomRules } from '../../engine/rule/custom/validate';
import { messageOf } from '../../model/errors';
import { wholeCompiler } from '../../static/compiler';

const FILE = 'rule.ts';
const SCRIPT = 'lab-rule.js';
const FRAME = /lab-rule\.js:(\d+):(\d+)/;
const MAP_COMMENT = '//# sourceMappingURL=data:application/json;base64,';
/** `new Function` puts two lines above its body. */
const HEADER_LINES = 2;

interface Mapping {
  readonly generatedLine: number;
  readonly generatedCharacter: number;
  readonly sourceLine?: number;
}

/** The compiler's declarations leave this out. ts-morph is pinned, and a test holds it. */
interface MapReader {
  decodeMappings(mappings: string): Iterable<Mapping>;
}

export interface LoadedRules extends CustomRules {
  /** The line of the rule's file that an error came from or through, as `rule.ts:12`. */
  placeOf(error: unknown): string | undefined;
}

/** Loads the rules of one file that has no others beside it. */
export function loadRuleSource(source: string): LoadedRules {
  let mappings: Mapping[] = [];
  const placeOf = (error: unknown): string | undefined => {
    const [, line, column] = (error instanceof Error && FRAME.exec(error.stack ?? '')) || [];
    const onLine = mappings.filter((one) => one.generatedLine === Number(line) - HEADER_LINES - 1);
    const found = onLine.findLast((one) => one.generatedCharacter < Number(column)) ?? onLine[0];
    return found?.sourceLine === undefined ? undefined : `${FILE}:${found.sourceLine + 1}`;
  };
  const loaded = loadRules(FILE, () => {
    const output = transpile(source, FILE, { inlineSourceMap: true });
    const end = output.lastIndexOf(MAP_COMMENT);
    const map = JSON.parse(atob(output.slice(end + MAP_COMMENT.length))) as { mappings: string };
    mappings = [...(wholeCompiler as unknown as MapReader).decodeMappings(map.mappings)];
    const module = { exports: {} };
    try {
      runModule(`${output.slice(0, end)}//# sourceURL=${SCRIPT}`, FILE, module, importOf);
    } catch (error) {
      throw new Error(`${placeOf(error) ?? FILE}: ${messageOf(error)}`);
    }
    return module.exports;
  });
  return { ...loaded, placeOf };
}

function importOf(specifier: string): unknown {
  const provided = specifier === 'valibot' ? valibot : providedModule(specifier);
  if (provided) return provided;
  throw new Error(
    `"${specifier}" cannot be imported here: only ts-morph, valibot and this package can.`,
  );
}
