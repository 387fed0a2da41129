import { append } from '../../../model/collections';
import { ts, type TS } from '../../compiler';
import type { FileFacts } from '../file-facts';
import { isValueUse } from '../imports';
import { isAssignment } from '../mutations';
import { localDeclarationOf } from '../scope';
import { keyOf, type Source } from '../source';
import type { CallKind, FileCalls, PackedCalls, PackedReturn, PackedSite } from './file-calls';
import { Frames } from './frames';
import { Packer } from './pack';
import { RequestUseCollector } from './request-uses';
import { SettingUseCollector } from './setting-uses';
import { calleeOf, isFunctionValue, lastNameOf, resultUseOf } from './syntax';

type TopLevel = Pick<FileFacts, 'imports' | 'declarations'>;

/** Notes a file's call sites as the walk passes them, and packs them at its end. */
export class CallCollector {
  private readonly nodes: TS.Node[] = [];
  private readonly returned: TS.Node[] = [];
  private readonly assigned = new Map<TS.Node | undefined, TS.Node[]>();
  /** The names of the file's functions and methods, as far as the walk has come. */
  private readonly functions = new Set<string>();
  private readonly requestUses = new RequestUseCollector();
  private readonly settingUses = new SettingUseCollector();

  constructor(
    private readonly source: Source,
    private readonly top: TopLevel,
  ) {
    for (const one of top.declarations) {
      if (one.kind === 'function' || (one.kind === 'variable' && one.value.kind === 'function'))
        this.functions.add(one.name);
    }
  }

  /** A decorator's own call is among the file's facts. */
  addCall(node: TS.Node): void {
    if (node.parent.kind !== ts.SyntaxKind.Decorator) this.nodes.push(node);
    if (ts.isCallExpression(node)) this.settingUses.addCall(node);
  }

  addReturn(node: TS.ReturnStatement | TS.ArrowFunction): void {
    const isArrow = node.kind === ts.SyntaxKind.ArrowFunction;
    // A callback's result is packed with the call that takes it.
    if (isArrow && !(node.parent as TS.VariableDeclaration).initializer) return;
    const value = isArrow ? node.body : node.expression;
    if (value && value.kind !== ts.SyntaxKind.Block) this.returned.push(value);
  }

  addClass({ members }: TS.ClassLikeDeclaration): void {
    for (const member of members) {
      const isFunction =
        ts.isMethodDeclaration(member) ||
        ts.isGetAccessorDeclaration(member) ||
        isFunctionValue((member as TS.PropertyDeclaration).initializer);
      if (isFunction) this.functions.add(keyOf(member.name) ?? '');
    }
  }

  addName(name: TS.Identifier): void {
    this.requestUses.addName(name);
    this.settingUses.addName(name);
    if (!this.functions.has(name.escapedText as string)) return;
    const { parent } = name;
    const isMember = ts.isPropertyAccessExpression(parent) && parent.name === name;
    const node = isMember ? parent : name;
    if (ts.isCallExpression(node.parent) && node.parent.expression === node) return;
    const isHandedOn = isMember
      ? parent.expression.kind === ts.SyntaxKind.ThisKeyword
      : isValueUse(name) && !ts.isExportSpecifier(parent) && !ts.isExportAssignment(parent);
    if (isHandedOn && !localDeclarationOf(node)) this.nodes.push(node);
  }

  addBinary(node: TS.BinaryExpression): void {
    if (node.left.kind === ts.SyntaxKind.Identifier && isAssignment(node))
      append(this.assigned, localDeclarationOf(node.left), node.right);
  }

  finish(): FileCalls | undefined {
    const { source } = this;
    const nodes = this.nodes.sort((a, b) => a.end - b.end);
    const frames = new Frames(source);
    const packer = new Packer(source, frames, new Map(nodes.map((node, index) => [node, index])));
    const renamed = originalNamesOf(this.top);
    const names = new Map<string, number>();
    const indexOf = (name: string): number =>
      names.get(name) ?? names.set(name, names.size).size - 1;

    const sites = nodes.map((node): PackedSite => {
      const kind = kindOf(node);
      const { arguments: listed, typeArguments } = node as TS.NewExpression;
      const args = kind === 'tag' ? [(node as TS.TaggedTemplateExpression).template] : listed;
      const callee = kind === 'reference' ? node : calleeOf(node as TS.CallExpression);
      const packed = packer.expression(callee);
      const original = typeof packed === 'string' ? renamed.get(packed) : aliasedBy(callee);
      const name = original || lastNameOf(callee);
      const places: number[] = [];
      const addPlace = (part: TS.Node): void => {
        const { line, column, endLine, endColumn } = source.whole(part);
        places.push(line, column, endLine, endColumn);
      };
      addPlace(node);
      args?.forEach(addPlace);
      const site = [
        indexOf(name),
        kind,
        resultUseOf(node),
        frames.around(node),
        places,
        packed,
        args?.map((argument) => packer.expression(argument)) ?? [],
      ] as const;
      return typeArguments ? [...site, typeArguments.map((type) => packer.type(type))] : site;
    });
    sites.push(...this.requestUses.pack(source, frames, indexOf));
    sites.push(...this.settingUses.pack(source, frames, packer, indexOf));
    if (sites.length + this.returned.length === 0) return undefined;
    const returns = this.returned.map((node): PackedReturn => {
      const { line, column, endLine, endColumn } = source.whole(node);
      return [frames.around(node), [line, column, endLine, endColumn], packer.expression(node)];
    });
    const locals = packer.packLocals(this.assigned);
    const packed: PackedCalls = {
      sites,
      returns,
      locals,
      frames: frames.rows,
      types: packer.types,
    };
    return { names: [...names.keys()], packed: JSON.stringify(packed) };
  }
}

function kindOf({ kind }: TS.Node): CallKind {
  if (kind === ts.SyntaxKind.CallExpression) return 'call';
  if (kind === ts.SyntaxKind.NewExpression) return 'new';
  return kind === ts.SyntaxKind.TaggedTemplateExpression ? 'tag' : 'reference';
}

/** What a local stands for: the `b` of `const x = a.b` or `const { b: x } = a`. */
function aliasedBy(callee: TS.Node): string | undefined {
  const local = localDeclarationOf(callee);
  if (local && ts.isBindingElement(local)) return keyOf(local.propertyName);
  const value = local && ts.isVariableDeclaration(local) ? local.initializer : undefined;
  return value && lastNameOf(value);
}

/** What the file's renamed imports and top-level aliases stand for. */
function originalNamesOf({ imports, declarations }: TopLevel): Map<string, string> {
  const names = new Map<string, string>();
  for (const { kind, bindings } of imports) {
    for (const { name, imported } of kind === 'import' ? bindings : [])
      if (imported !== name && imported !== 'default' && imported !== '*')
        names.set(name, imported);
  }
  for (const declaration of declarations) {
    if (declaration.kind !== 'variable') continue;
    const { name, value } = declaration;
    if (value.kind === 'name') names.set(name, names.get(value.name) ?? value.name);
    else if (value.kind === 'member' && typeof value.key === 'string') names.set(name, value.key);
  }
  return names;
}
