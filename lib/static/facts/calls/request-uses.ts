import { ts, type TS } from '../../compiler';
import { isAssignment } from '../mutations';
import { localDeclarationOf } from '../scope';
import { keyOf, type Source } from '../source';
import type { Handling, PackedExpr, PackedSite, RequestPart } from './file-calls';
import type { Frames } from './frames';
import { isWrapper, lastNameOf } from './syntax';

/** The names of variables, members, getters and parameter decorators that stand for each part. */
const PARTS: ReadonlyMap<string, RequestPart> = new Map([
  ...['req', 'request', 'getRequest', 'Req', 'Request'].map((name) => [name, 'request'] as const),
  ['getResponse', 'response'],
  ...['file', 'UploadedFile', 'UploadedFiles'].map((name) => [name, 'file'] as const),
]);

/** The same for the type of a helper's parameter. */
const TYPES: ReadonlyMap<string, RequestPart> = new Map([
  ['Request', 'request'],
  ['FastifyRequest', 'request'],
  ['Multer', 'file'],
]);

interface Found {
  readonly node: TS.Node;
  readonly part: RequestPart;
  readonly how: Handling;
  readonly key?: TS.Node;
  readonly parameter?: TS.Node;
}

/** Notes what a file does with a request, its response and its uploads. */
export class RequestUseCollector {
  private readonly found: Found[] = [];
  /** The variables that were seen to be given a part, under whatever name. */
  private readonly holders = new Map<TS.Node | undefined, RequestPart>();
  private readonly names = new Set([...PARTS.keys(), ...TYPES.keys()]);

  addName(name: TS.Identifier): void {
    if (!this.names.has(name.escapedText as string)) return;
    const { parent } = name;
    if (ts.isTypeReferenceNode(parent) || ts.isQualifiedName(parent)) {
      const typed = ts.findAncestor(
        parent,
        (one) => !ts.isTypeNode(one) && !ts.isQualifiedName(one),
      );
      const part = TYPES.get(name.text);
      if (part && typed && ts.isParameter(typed) && !typed.modifiers)
        this.bind(typed.name, part, typed);
      return;
    }
    const isMember = ts.isPropertyAccessExpression(parent) && parent.name === name;
    const named = isMember ? parent : name;
    const local = isMember ? undefined : localDeclarationOf(name);
    const part = this.holders.get(local) ?? PARTS.get(name.text);
    if (!part || (parent as TS.NamedDeclaration).name === named) return;
    const call = named.parent;
    if (!ts.isCallExpression(call) || call.expression !== named) {
      if (local || (isMember && part === 'request')) this.follow(named, part, local);
    } else if (ts.isDecorator(call.parent)) {
      const parameter = call.parent.parent;
      if (ts.isParameter(parameter)) this.bind(parameter.name, part, parameter);
    } else if (name.text.startsWith('get') && !isOfException(named)) this.follow(call, part);
  }

  /** As sites: the callee is the key, and the arguments are the part, the handling and the parameter. */
  pack(source: Source, frames: Frames, indexOf: (name: string) => number): PackedSite[] {
    return this.found.map(({ node, part, how, key, parameter }) => {
      const { line, column, endLine, endColumn } = source.whole(node);
      const index =
        parameter && ts.isParameter(parameter)
          ? parameter.parent.parameters.indexOf(parameter)
          : null;
      const packed = key ? packKey(key) : 'undefined';
      return [
        indexOf(`.${(key && Array.isArray(packed) && packed[0] === 'literal' && packed[1]) || ''}`),
        'request',
        'kept',
        frames.around(node),
        [line, column, endLine, endColumn],
        packed,
        [part, how, index].map((value) => ['literal', value] as const),
      ];
    });
  }

  private follow(start: TS.Node, part: RequestPart, parameter?: TS.Node): void {
    const node = outermost(start);
    const { parent } = node;
    if (ts.isVariableDeclaration(parent)) return this.bind(parent.name, part, parameter);
    const access = parent as TS.PropertyAccessExpression | TS.ElementAccessExpression;
    const key =
      (ts.isPropertyAccessExpression(access) && access.name) ||
      (ts.isElementAccessExpression(access) && access.expression === node
        ? access.argumentExpression
        : undefined);
    if (key) this.found.push({ node: parent, part, how: handlingOf(parent), key, parameter });
    if (handlingOf(node) === 'tested') this.found.push({ node, part, how: 'tested', parameter });
  }

  private bind(target: TS.BindingName, part: RequestPart, parameter?: TS.Node): void {
    if (ts.isIdentifier(target)) {
      this.holders.set(target.parent, part);
      this.names.add(target.text);
    } else if (ts.isObjectBindingPattern(target)) {
      for (const node of target.elements) {
        const key = node.propertyName ?? node.name;
        if (node.dotDotDotToken || keyOf(key) === undefined) continue;
        const how = node.initializer ? 'tested' : handlingOfLocal(node.name);
        this.found.push({ node, part, how, key, parameter });
      }
    }
  }
}

function packKey(key: TS.Node): PackedExpr {
  if (!ts.isElementAccessExpression(key.parent) || ts.isStringLiteralLike(key))
    return ['literal', (key as TS.Identifier).text];
  return ts.isIdentifier(key) && !localDeclarationOf(key) ? key.text : null;
}

/** An `HttpException` has a `getResponse()` too. */
function isOfException(callee: TS.Node): boolean {
  const { expression } = callee as TS.PropertyAccessExpression;
  return !!expression && /^e$|err|exc/i.test(lastNameOf(expression));
}

function outermost(node: TS.Node): TS.Node {
  return isWrapper(node.parent) || ts.isAwaitExpression(node.parent)
    ? outermost(node.parent)
    : node;
}

function handlingOf(start: TS.Node): Handling {
  const node = outermost(start);
  const { parent } = node;
  const { expression, questionDotToken } = parent as TS.PropertyAccessExpression;
  switch (parent.kind) {
    case ts.SyntaxKind.PropertyAccessExpression:
    case ts.SyntaxKind.ElementAccessExpression:
    case ts.SyntaxKind.CallExpression:
      return expression !== node ? 'read' : questionDotToken ? 'tested' : 'required';
    case ts.SyntaxKind.IfStatement:
    case ts.SyntaxKind.PrefixUnaryExpression:
    case ts.SyntaxKind.TypeOfExpression:
      return 'tested';
    case ts.SyntaxKind.ConditionalExpression:
      return (parent as TS.ConditionalExpression).condition === node ? 'tested' : 'read';
    case ts.SyntaxKind.VariableDeclaration:
      return handlingOfLocal((parent as TS.VariableDeclaration).name);
    case ts.SyntaxKind.BinaryExpression:
      if (!isAssignment(parent as TS.BinaryExpression)) return 'tested';
      return (parent as TS.BinaryExpression).left === node ? 'written' : 'read';
    default:
      return 'read';
  }
}

/** What its function first does with a variable, beyond reading it. */
function handlingOfLocal(name: TS.BindingName): Handling {
  if (!ts.isIdentifier(name)) return 'required';
  const search = (node: TS.Node): Handling | undefined => {
    if (node.end <= name.end) return undefined;
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, search);
    const isIt = node.text === name.text && (node.parent as TS.NamedDeclaration).name !== node;
    const how = isIt ? handlingOf(node) : 'read';
    return how === 'read' ? undefined : how === 'written' ? 'tested' : how;
  };
  const scope = ts.findAncestor(name, ts.isFunctionLike);
  return (scope && search(scope)) ?? 'read';
}
