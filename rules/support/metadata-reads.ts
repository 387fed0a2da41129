import {
  ts,
  type ClassId,
  type Codebase,
  type Expr,
  type Location,
  type Token,
  type TS,
  type VisitorContext,
} from '../../lib/rule-api';
import { innerOf, memberOf } from './members';
import { lastNameOf } from './syntax';

type Level = 'controller' | 'handler';
type Tools = Pick<VisitorContext, 'describe' | 'locate' | 'localDeclarationOf' | 'ownerOf'>;

/** `reflector.get(key, target)` or one of its kin. */
export interface MetadataRead<Key = Expr> {
  readonly key: Key;
  /** Both when the target cannot be followed. */
  readonly levels: readonly Level[];
  readonly owner?: ClassId;
  readonly at: Location;
}

const READERS = new Set([
  'get',
  'getAll',
  'getAllAndMerge',
  'getAllAndOverride',
  'getMetadata',
  'getOwnMetadata',
]);

export function metadataReadOf(node: TS.CallExpression, tools: Tools): MetadataRead | undefined {
  const callee = node.arguments.length >= 2 && memberOf(node.expression);
  if (!callee || !READERS.has(callee.name)) return undefined;
  const [key, target] = [node.arguments[0]!, node.arguments[1]!];
  const levels = levelsOf(target, tools, 0);
  // A plain `get` is far more often a map's, a config's or an HTTP client's.
  if (callee.name === 'get' && !levels && !/reflect/i.test(lastNameOf(callee.object) ?? ''))
    return undefined;
  return {
    key: tools.describe(key),
    levels: levels ?? ['controller', 'handler'],
    owner: tools.ownerOf(node)?.class,
    at: tools.locate(key),
  };
}

function levelsOf(target: TS.Expression, tools: Tools, depth: number): Level[] | undefined {
  const inner = innerOf(target);
  if (ts.isArrayLiteralExpression(inner)) {
    const levels = inner.elements.map((element) => levelsOf(element, tools, depth));
    return levels.length > 0 && levels.every((one) => one !== undefined)
      ? levels.flat()
      : undefined;
  }
  if (ts.isCallExpression(inner)) {
    const name = lastNameOf(inner.expression);
    if (name === 'getHandler') return ['handler'];
    return name === 'getClass' ? ['controller'] : undefined;
  }
  const local = depth < 3 ? tools.localDeclarationOf(inner) : undefined;
  return local && ts.isVariableDeclaration(local) && local.initializer
    ? levelsOf(local.initializer, tools, depth + 1)
    : undefined;
}

export function resolveReads(
  codebase: Codebase,
  reads: readonly MetadataRead[],
): MetadataRead<Token>[] {
  return reads.map((read) => {
    const value = codebase.evaluate(fieldValueOf(codebase, read.key) ?? read.key);
    // `Roles.KEY` is the key of the decorator `Roles`.
    const key = value.kind === 'member' && value.key === 'KEY' ? value.object : value;
    return { ...read, key: codebase.tokenOf(key) };
  });
}

/** What `this.key` holds, when it is a constant of the class that no subclass changes. */
function fieldValueOf(codebase: Codebase, key: Expr): Expr | undefined {
  if (key.kind !== 'member' || key.object.kind !== 'this' || typeof key.key !== 'string')
    return undefined;
  const name = key.key;
  const owner = codebase.classById(key.object.class);
  const field = owner?.findProperty(name);
  if (!owner || field?.kind !== 'property' || !field.isReadonly || field.decorators.length > 0)
    return undefined;
  return codebase.subclassesOf(owner).every((one) => one.findProperty(name) === field)
    ? field.initializer
    : undefined;
}
