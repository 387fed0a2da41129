import { groupBy, memoize, memoizeWeakly, once } from '../../model/collections';
import type { Location } from '../../model/location';
import type { Codebase } from '../codebase/declarations';
import type {
  CallKind,
  FileCalls,
  Frame,
  PackedCalls,
  PackedExpr,
  PackedSite,
  ResultUse,
} from '../facts/calls/file-calls';
import type { Expr, ObjectEntry, TypeExpr } from '../facts/syntax';
import type { Callable, CallSite, Enclosure } from './calls';

/** How many locals and calls one expression may spell out. */
const MAX_INLINED = 48;

/** They outlast a codebase, unlike the sites. */
const tablesOf = memoizeWeakly(({ packed }: FileCalls) => JSON.parse(packed) as PackedCalls);

export interface UnpackedCalls {
  readonly sites: readonly UnpackedSite[];
  sitesByName(): ReadonlyMap<string, readonly UnpackedSite[]>;
  /** By the owner's name. */
  sitesByOwner(): ReadonlyMap<string | undefined, readonly UnpackedSite[]>;
  returnsByOwner(): ReadonlyMap<string | undefined, readonly Returned[]>;
}

/** What a method or a top-level function returns. */
export interface Returned {
  readonly owner: Callable;
  value(): Expr;
}

export function unpackCalls(codebase: Codebase, file: string, calls: FileCalls): UnpackedCalls {
  const tables = tablesOf(calls);
  const typeAt = memoize((index: number) => unpackType(tables.types[index]!, file));
  const shared: Shared = { codebase, file, tables, typeAt, positions: new Map() };
  const sites = tables.sites.map((row) => new UnpackedSite(shared, row, calls.names[row[0]]!));
  const returns = (): Returned[] =>
    tables.returns.flatMap(([frame, place, packed]) => {
      const { owner, within } = positionOf(shared, frame);
      const value = once(() =>
        new Unpacker(shared).expression(packed, frame, locationOf(file, place)),
      );
      return within.length === 0 ? { owner, value } : [];
    });
  const byOwner = <Item extends { readonly owner: Callable }>(
    items: readonly Item[],
  ): Map<string | undefined, Item[]> => groupBy(items, ({ owner }) => owner.name);
  return {
    sites,
    sitesByName: once(() => groupBy(sites, ({ name }) => name)),
    sitesByOwner: once(() => byOwner(sites)),
    returnsByOwner: once(() => byOwner(returns())),
  };
}

interface Shared {
  readonly codebase: Codebase;
  readonly file: string;
  readonly tables: PackedCalls;
  /** By frame, since many sites lie in one. */
  readonly positions: Map<number, Position>;
  typeAt(index: number): TypeExpr;
}

/** Each part is unpacked on first use: most sites are only asked for their name. */
export class UnpackedSite implements CallSite {
  private unpackedCallee?: Expr;
  private unpackedArgs?: readonly Expr[];
  private position?: Position;

  constructor(
    private readonly shared: Shared,
    private readonly row: PackedSite,
    readonly name: string,
  ) {}

  get kind(): CallKind {
    return this.row[1];
  }

  get use(): ResultUse {
    return this.row[2];
  }

  get at(): Location {
    return placeOf(this.shared, this.row, 0);
  }

  get owner(): Callable {
    return this.located.owner;
  }

  get within(): readonly Enclosure[] {
    return this.located.within;
  }

  get runsLater(): boolean {
    return this.within.some(({ kind }) => kind === 'function');
  }

  get place(): string | undefined {
    const { class: owner, name } = this.owner;
    if (!owner) return this.located.declaration;
    const { at, nameAt } = owner;
    const isAnonymous = at.line === nameAt.line && at.column === nameAt.column;
    return [!isAnonymous && owner.name, name].filter(Boolean).join('.');
  }

  get initializes(): boolean {
    return this.located.initializes;
  }

  get expression(): Expr {
    const { kind, at, callee, args } = this;
    return { kind: kind === 'new' ? 'new' : 'call', at, callee, args };
  }

  get callee(): Expr {
    return (this.unpackedCallee ??= new Unpacker(this.shared).part(this.row, this.row[5], 0));
  }

  get receiver(): Expr | undefined {
    const { callee } = this;
    return callee.kind === 'member' ? callee.object : undefined;
  }

  get args(): readonly Expr[] {
    return (this.unpackedArgs ??= this.row[6].map((argument, index) =>
      new Unpacker(this.shared).part(this.row, argument, index + 1),
    ));
  }

  get argumentCount(): number {
    return this.row[6].length;
  }

  get typeArguments(): readonly TypeExpr[] {
    return (this.row[7] ?? []).map(this.shared.typeAt);
  }

  private get located(): Position {
    return (this.position ??= positionOf(this.shared, this.row[3]));
  }
}

interface Position {
  readonly owner: Callable;
  readonly within: readonly Enclosure[];
  readonly initializes: boolean;
  /** The nearest function declaration, outside classes. */
  readonly declaration?: string;
}

function positionOf(shared: Shared, frame: number): Position {
  let position = shared.positions.get(frame);
  if (!position) shared.positions.set(frame, (position = findPosition(shared, frame)));
  return position;
}

function findPosition({ codebase, file, tables }: Shared, index: number): Position {
  const within: Enclosure[] = [];
  let declaration: string | undefined;
  let member: Extract<Frame, { 1: 'method' | 'property' }> | undefined;
  for (let frame = tables.frames[index]; frame; frame = tables.frames[frame[0]]) {
    const name = frame[2] || undefined;
    switch (frame[1]) {
      case 'class': {
        const owner = {
          file,
          class: codebase.classById(name),
          name: member?.[2] || undefined,
          isStatic: member?.[3],
        };
        return { owner, within, initializes: member?.[1] === 'property' };
      }
      case 'method':
      case 'property':
        member = frame;
        break;
      case 'declaration':
      case 'function':
      case 'arrow':
        if (frame[1] === 'declaration') declaration ??= name;
        if (name && !tables.frames[frame[0]])
          return { owner: { file, name }, within, initializes: false, declaration };
        within.push({ kind: 'function', name, passedTo: frame[3] || undefined });
        break;
      default:
        within.push({ kind: frame[1], name });
    }
  }
  return { owner: { file }, within, initializes: false, declaration };
}

function placeOf({ file }: Shared, site: PackedSite, index: number): Location {
  return locationOf(file, site[4], 4 * index);
}

function locationOf(file: string, places: readonly number[], from: number = 0): Location {
  return {
    file,
    line: places[from]!,
    column: places[from + 1]!,
    endLine: places[from + 2]!,
    endColumn: places[from + 3]!,
  };
}

/** Its names are looked up by their file alone. */
function unpackType(text: string, file: string): TypeExpr {
  const at: Location = { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
  const locate = (type: TypeExpr): TypeExpr => {
    if (type.kind === 'reference') Object.assign(type, { at }).args.forEach(locate);
    else if (type.kind === 'array') locate(type.element);
    else if (type.kind === 'function' && type.returns) locate(type.returns);
    else if ('members' in type) type.members.forEach(locate);
    return type;
  };
  return locate(JSON.parse(text) as TypeExpr);
}

class Unpacker {
  private inlined = 0;
  /** The locals that are being spelled out. One may be assigned a value made from itself. */
  private readonly open = new Set<number>();

  constructor(private readonly shared: Shared) {}

  /** `place` is 0 for the callee, and counts the arguments from 1. */
  part(site: PackedSite, packed: PackedExpr, place: number): Expr {
    return this.expression(packed, site[3], placeOf(this.shared, site, place));
  }

  expression(packed: PackedExpr, frame: number, at: Location): Expr {
    if (packed === null) return { kind: 'opaque', at };
    if (typeof packed === 'string') return this.name(packed, frame, at);
    if (typeof packed === 'number') {
      if (++this.inlined > MAX_INLINED || this.open.has(~packed)) return { kind: 'opaque', at };
      return packed < 0 ? this.local(~packed, at) : this.result(packed);
    }
    const part = (inner: PackedExpr): Expr => this.expression(inner, frame, at);
    switch (packed[0]) {
      case 'literal':
        return { kind: 'literal', at, value: packed[1] };
      case '.':
        return { kind: 'member', at, object: part(packed[1]), key: packed[2] };
      case '?.':
        return { kind: 'member', at, object: part(packed[1]), key: packed[2], isOptional: true };
      case '[]':
        return { kind: 'member', at, object: part(packed[1]), key: part(packed[2]) };
      case 'array':
      case 'template':
        return { kind: packed[0], at, items: packed[1].map(part) };
      case 'object': {
        const entries = packed[1].map(([value, key]): ObjectEntry => {
          return { key: typeof key === 'object' ? part(key[0]) : key, value: part(value) };
        });
        return { kind: 'object', at, entries };
      }
      case 'binary': {
        const [, operator, left, right] = packed;
        return { kind: 'binary', at, operator, left: part(left), right: part(right) };
      }
      case '?:': {
        const [, test, yes, no] = packed;
        return { kind: 'conditional', at, test: part(test), yes: part(yes), no: part(no) };
      }
      case 'function': {
        const [, isAsync, result] = packed;
        const body =
          result === null ? undefined : [{ kind: 'return', value: part(result) } as const];
        return { kind: 'function', at, function: { parameters: [], isAsync, body } };
      }
      case 'as': {
        const type = this.shared.typeAt(packed[2]);
        return { kind: 'typed', at, type, value: part(packed[1]) };
      }
      default:
        return { kind: packed[0], at, operand: part(packed[1]) };
    }
  }

  private result(index: number): Expr {
    const site = this.shared.tables.sites[index]!;
    const at = placeOf(this.shared, site, 0);
    const callee = this.part(site, site[5], 0);
    const args = site[6].map((argument, place) => this.part(site, argument, place + 1));
    const loads = callee.kind === 'name' && ['import', 'require'].includes(callee.name);
    return loads && args[0]?.kind === 'literal' && typeof args[0].value === 'string'
      ? { kind: 'import', at, specifier: args[0].value }
      : { kind: site[1] === 'new' ? 'new' : 'call', at, callee, args };
  }

  private name(name: string, index: number, at: Location): Expr {
    if (name === 'undefined') return { kind: 'literal', at, value: undefined };
    if (name !== 'this' && name !== 'super') return { kind: 'name', at, name };
    const { frames } = this.shared.tables;
    for (let frame = frames[index]; frame; frame = frames[frame[0]]) {
      if (frame[1] === 'function' || frame[1] === 'declaration') break;
      if (frame[1] === 'method' || frame[1] === 'property')
        return { kind: name, at, class: frames[frame[0]]![2], isStatic: frame[3] };
    }
    return { kind: name, at };
  }

  private local(index: number, at: Location): Expr {
    const [name, frame, kind, type, packed] = this.shared.tables.locals[index]!;
    this.open.add(index);
    const values = packed.map((value) => this.expression(value, frame, at));
    this.open.delete(index);
    const isOwners = typeof kind === 'number' && positionOf(this.shared, frame).within.length === 0;
    const local = { name, parameter: isOwners ? kind : undefined };
    const value: Expr = (kind === 'const' && values[0]) || { kind: 'opaque', at, parts: values };
    if (type !== null) return { kind: 'typed', at, type: this.shared.typeAt(type), value, local };
    // Under a second name, a parameter is still that parameter.
    return { ...value, at, local: { name, parameter: local.parameter ?? value.local?.parameter } };
  }
}
