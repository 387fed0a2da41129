import type { Location } from '../../model/location';
import type { ClassId } from '../../model/token';
import { ts, type TS } from '../compiler';
import { Lowering } from './lower-expression';
import { lowerType } from './lower-type';
import { localDeclarationOf } from './scope';
import { keyOf, type Source } from './source';
import type { Expr, TypeExpr } from './syntax';

/** What turns a visitor's nodes into data that outlives the syntax tree. */
export interface NodeTools {
  locate(node: TS.Node): Location;
  describe(expression: TS.Node): Expr;
  describeType(type: TS.Node): TypeExpr;
  ownerOf(node: TS.Node): { readonly class: ClassId; readonly member?: string } | undefined;
  localDeclarationOf(name: TS.Node): TS.Declaration | undefined;
}

export function createNodeTools(source: Source): NodeTools {
  return {
    locate: (node) => source.locate(node),
    describe: (expression) => new Lowering(source, 'detached').expression(expression),
    describeType: (type) => lowerType(type, source),
    localDeclarationOf,
    ownerOf(node) {
      const owner = ts.findAncestor(node, ts.isClassLike);
      if (!owner) return undefined;
      const child =
        node === owner ? undefined : ts.findAncestor(node, ({ parent }) => parent === owner);
      const element = child && ts.isClassElement(child) ? child : undefined;
      const member =
        element && ts.isConstructorDeclaration(element) ? 'constructor' : keyOf(element?.name);
      return { class: source.classId(owner), member };
    },
  };
}
