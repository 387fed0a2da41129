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

/** The code that the facts leave out. So little of it is needed that its files are parsed again. */
export interface Bodies {
  of(method: SourceMethod): FunctionFacts;
  /** The argument of a call that is written exactly there, and the first one of that call. */
  argumentAt(at: Location | undefined): { value: Expr; text: string; first?: Expr } | undefined;
}

export function bodiesIn(root: string, readText: ReadText): Bodies {
  const loweringOf = memoize((file: string) => {
    const text = readText(file);
    return text === undefined
      ? undefined
      : new Lowering(new Source(parseFile(file, text), root), 'code');
  });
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
    const node =
      lowering &&
      nodesAt(lowering, at).findLast((one) => {
        const { endLine, endColumn } = lowering.source.whole(one);
        const isArgument =
          ts.isCallExpression(one.parent ?? one) &&
          (one.parent as TS.CallExpression).expression !== one;
        return isArgument && endLine === at.endLine && endColumn === at.endColumn;
      });
    if (!node) return undefined;
    const [first = node] = (node.parent as TS.CallExpression).arguments;
    return {
      value: lowering.expression(node),
      text: lowering.source.text(node),
      first: first === node ? undefined : lowering.expression(first),
    };
  });
  return {
    of: memoizeWeakly(({ facts, nameAt }: SourceMethod) => {
      const lowering = facts.body ? undefined : loweringOf(nameAt.file);
      const name = lowering && nodesAt(lowering, nameAt).findLast(ts.isMethodDeclaration);
      return name ? lowerFunction(name, lowering) : facts;
    }),
    argumentAt: (at) => at && argumentAt(at),
  };
}
