import { ts, type TS } from '../../compiler';
import { isAssignment } from '../mutations';
import { localDeclarationOf } from '../scope';
import { keyOf, type Source } from '../source';
import { SETTING_SITE, type PackedExpr, type PackedSite, type SettingUse } from './file-calls';
import type { Frames } from './frames';
import type { Packer } from './pack';
import { isWrapper, lastNameOf } from './syntax';

const LOOKUP = /^get(?:OrThrow)?$/;
const HOLDS_SETTINGS = /conf|cfg|env|setting|^$/i;
const CONVERTS = /^(?:String|Number)$|parse|bool/i;
/** How many variables a value is followed through. */
const MAX_HOPS = 2;

interface Found {
  readonly node: TS.Node;
  /** What may be `process.env`, or the call that looks a setting up. */
  readonly holder: TS.Node;
  readonly key?: TS.Node | string;
  readonly uses: readonly SettingUse[];
}

/** Notes what may be a read of the environment or of a setting, and what is done with the value. */
export class SettingUseCollector {
  private readonly found: Found[] = [];
  private readonly names = new Set(['env']);

  addName(name: TS.Identifier): void {
    if (!this.names.has(name.escapedText as string)) return;
    const isMember = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
    const holder = isMember ? name.parent : name;
    let node: TS.Node = holder;
    while (isWrapper(node.parent)) node = node.parent;
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent))
      this.found.push({ node: parent, holder, key: parent.name.text, uses: usesOf(parent) });
    else if (ts.isElementAccessExpression(parent) && parent.expression === node) {
      const key = parent.argumentExpression;
      this.found.push({ node: parent, holder, key, uses: usesOf(parent) });
    } else if (ts.isVariableDeclaration(parent) && parent.initializer === node)
      this.bind(parent.name, holder);
    else if (ts.isCallExpression(parent) && parent.expression !== node)
      this.found.push({ node: parent, holder: parent, uses: ['given-all'] });
  }

  addCall(node: TS.CallExpression): void {
    const callee = node.expression;
    if (!ts.isPropertyAccessExpression(callee) || !LOOKUP.test(callee.name.text)) return;
    if (node.typeArguments || HOLDS_SETTINGS.test(lastNameOf(callee.expression)))
      this.found.push({ node, holder: node, uses: usesOf(node) });
  }

  /** As sites: the callee is the holder, and the arguments are the key and then the uses. */
  pack(
    source: Source,
    frames: Frames,
    packer: Packer,
    indexOf: (name: string) => number,
  ): PackedSite[] {
    const literal = (value: string): PackedExpr => ['literal', value];
    return this.found.map(({ node, holder, key, uses }) => {
      const { line, column, endLine, endColumn } = source.whole(node);
      const place = [line, column, endLine, endColumn];
      const packedKey = typeof key === 'object' ? packer.expression(key) : literal(key ?? '');
      return [
        indexOf(SETTING_SITE),
        'setting',
        'kept',
        frames.around(node),
        [...place, ...place],
        packer.expression(holder),
        [packedKey, ...[...new Set(uses)].map(literal)],
      ];
    });
  }

  private bind(target: TS.BindingName, holder: TS.Node): void {
    if (ts.isIdentifier(target)) this.names.add(target.text);
    else if (ts.isObjectBindingPattern(target)) {
      for (const node of target.elements) {
        const key = node.dotDotDotToken ? undefined : keyOf(node.propertyName ?? node.name);
        const uses = [...fallbackTo(node.initializer), ...usesOfVariable(node.name, 0)];
        if (key !== undefined) this.found.push({ node, holder, key, uses });
      }
    }
  }
}

function usesOf(node: TS.Node, hops: number = 0): SettingUse[] {
  const { parent } = node;
  const outer = (): SettingUse[] => usesOf(parent, hops);
  const converted = (): SettingUse[] => ['converted', ...outer().filter(isFallback)];
  if (isWrapper(parent)) return [...typedBy(parent), ...outer()];
  if (ts.isBinaryExpression(parent)) return usesAsOperand(node, parent, outer);
  if (ts.isPrefixUnaryExpression(parent)) {
    if (parent.operator !== ts.SyntaxKind.ExclamationToken) return converted();
    if (ts.isPrefixUnaryExpression(parent.parent)) return ['cast'];
    return throwsIf(parent) ? ['demanded'] : ['tested'];
  }
  if (ts.isCallExpression(parent)) {
    const name = lastNameOf(parent.expression);
    return name === 'Boolean' ? ['cast'] : CONVERTS.test(name) ? converted() : [];
  }
  if (ts.isConditionalExpression(parent)) {
    if (parent.condition !== node) return outer();
    // `a ? parse(a) : b`
    return parent.whenTrue.getText().includes(node.getText()) ? ['defaulted'] : ['tested'];
  }
  if (ts.isVariableDeclaration(parent))
    return [...typedBy(parent), ...usesOfVariable(parent.name, hops)];
  if (ts.isPropertyDeclaration(parent)) return typedBy(parent);
  if (ts.isReturnStatement(parent)) return typedBy(ts.findAncestor(parent, ts.isFunctionLike));
  // `if (a) on = a === 'true'`
  if (ts.isIfStatement(parent))
    return parent.thenStatement.getText().includes(node.getText()) ? [] : ['tested'];
  if (ts.isDeleteExpression(parent)) return ['written'];
  return ts.isPropertyAccessExpression(parent) ? ['converted'] : [];
}

function usesAsOperand(
  node: TS.Node,
  binary: TS.BinaryExpression,
  outer: () => SettingUse[],
): SettingUse[] {
  const isLeft = binary.left === node;
  const other = isLeft ? binary.right : binary.left;
  if (isAssignment(binary)) return isLeft ? ['written'] : [];
  switch (binary.operatorToken.kind) {
    case ts.SyntaxKind.QuestionQuestionToken:
    case ts.SyntaxKind.BarBarToken: {
      const uses = outer();
      return isLeft && !isCondition(binary) ? [...fallbackTo(other), ...uses] : uses;
    }
    case ts.SyntaxKind.AmpersandAmpersandToken:
      if (!isLeft) return outer();
      // `a && a === 'true'`
      return other.getText().includes(node.getText()) ? [] : ['tested'];
    default:
      if (isBoolean(other)) return ['equals-boolean'];
      if (isBooleanText(other)) return ['equals-text'];
      return throwsIf(binary) && other.getText() === 'undefined' ? ['demanded'] : ['converted'];
  }
}

function usesOfVariable(name: TS.BindingName, hops: number): SettingUse[] {
  if (!ts.isIdentifier(name) || hops >= MAX_HOPS) return [];
  const scope = ts.findAncestor(name, (one) => ts.isBlock(one) || ts.isSourceFile(one))!;
  const declaration = ts.isSourceFile(scope) ? undefined : name.parent;
  const uses: SettingUse[] = [];
  const search = (node: TS.Node): void => {
    if (node.end <= name.end) return;
    if (!ts.isIdentifier(node)) ts.forEachChild(node, search);
    else if (
      node.text === name.text &&
      (node.parent as TS.NamedDeclaration).name !== node &&
      localDeclarationOf(node) === declaration
    )
      uses.push(...usesOf(node, hops + 1).filter((use) => use !== 'written'));
  };
  search(scope);
  return uses;
}

function fallbackTo(value: TS.Node | undefined): SettingUse[] {
  if (!value || value.getText() === 'undefined') return [];
  return isBoolean(value) || isBooleanText(value) ? ['defaulted', 'defaulted-flag'] : ['defaulted'];
}

function typedBy(node: TS.Node | undefined): SettingUse[] {
  const { type } = (node ?? {}) as { type?: TS.Node };
  return type?.kind === ts.SyntaxKind.BooleanKeyword ? ['typed-boolean'] : [];
}

/** The whole of `a || b || c` around a part of it. */
function chainAround(node: TS.Node): TS.Node {
  const { parent } = node;
  const isOr =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.BarBarToken;
  return isOr || isWrapper(parent) ? chainAround(parent) : node;
}

function isCondition(node: TS.Node): boolean {
  const whole = chainAround(node);
  const { parent } = whole;
  return ts.isIfStatement(parent) || (parent as TS.ConditionalExpression).condition === whole;
}

function throwsIf(condition: TS.Node): boolean {
  const { parent } = chainAround(condition);
  if (!ts.isIfStatement(parent)) return false;
  const then = parent.thenStatement;
  return (ts.isBlock(then) ? [...then.statements] : [then]).some(ts.isThrowStatement);
}

const isFallback = (use: SettingUse): boolean => use === 'defaulted';

const isBoolean = ({ kind }: TS.Node): boolean =>
  kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;

const isBooleanText = (node: TS.Node): boolean =>
  ts.isStringLiteralLike(node) && /^(?:true|false)$/i.test(node.text);
