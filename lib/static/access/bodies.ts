import { memoize, memoizeWeakly } from '../../model/collections';
import type { Location } from '../../model/location';
import type { SourceMethod } from '../codebase/declarations';
import type { ReadText } from '../codebase/queries/inputs';
import { ts, type TS } from '../compiler';
import { Lowering } from '../facts/lower-expression';
import { lowerFunction } from '../facts/lower-function';
import { parseFile } from '../facts/parse';
import { Source } from '../facts/source';
import type { Expr, FunctionFacts } from '../facts/syntax';

/** The code that the facts leave out. So little of it is needed that it is parsed again. */
export interface Bodies {
  of(method: SourceMethod): FunctionFacts;
  /** The argument of a call that is written exactly there. */
  argumentAt(at: Location | undefined): { value: Expr; text: string } | undefined;
}

export function bodiesIn(root: string, readText: ReadText): Bodies {
  const lower = (file: string, text: string): Lowering =>
    new Lowering(new Source(parseFile(file, text), root), 'code');
  const loweringOf = memoize((file: string) => lower(file, readText(file) ?? ''));
  const linesOf = memoize((file: string) =>
    (readText(file) ?? '').split(/\r\n|[\n\r\u2028\u2029]/),
  );
  /** The nodes that hold the start of the place, from the outside in. */
  const nodesAt = ({ source: { tree } }: Lowering, { line, column }: Location): TS.Node[] => {
    const position = tree.getLineStarts()[line - 1]! + column - 1;
    const holds = (node: TS.Node): TS.Node | undefined => (position < node.end ? node : undefined);
    const nodes: TS.Node[] = [];
    for (let node = holds(tree); node; node = ts.forEachChild(node, holds)) nodes.push(node);
    return nodes;
  };
  const argumentAt = memoizeWeakly((at: Location) => {
    const lowering = loweringOf(at.file);
    const node = nodesAt(lowering, at).findLast((one) => {
      const { endLine, endColumn } = lowering.source.whole(one);
      const isArgument =
        ts.isCallExpression(one.parent ?? one) &&
        (one.parent as TS.CallExpression).expression !== one;
      return isArgument && endLine === at.endLine && endColumn === at.endColumn;
    });
    if (!node) return undefined;
    return {
      value: lowering.expression(node),
      text: lowering.source.text(node),
    };
  });
  return {
    of: memoizeWeakly(({ facts, at, endLine }: SourceMethod) => {
      if (facts.body) return facts;
      // A service's file is long, so the method is parsed alone.
      const text = linesOf(at.file)
        .slice(at.line - 1, endLine)
        .join('\n')
        .slice(at.column - 1);
      const lowering = lower(at.file, `class Owner { ${text}\n}`);
      const { members } = lowering.source.tree.statements[0] as TS.ClassDeclaration;
      const method = members.filter(ts.isMethodDeclaration)[0];
      return method ? lowerFunction(method, lowering) : facts;
    }),
    argumentAt: (at) => at && argumentAt(at),
  };
}
