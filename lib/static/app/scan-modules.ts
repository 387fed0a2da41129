import { groupBy } from '../../model/collections';
import { moduleIdsOf } from '../../model/ids';
import type { ModuleId, ModuleImport } from '../../model/modules';
import { UNKNOWN_TOKEN, type ClassId } from '../../model/token';
import { libraryToken } from '../codebase/tokens';
import { isUndefined, propertyOf, type Item, type Value } from '../codebase/value';
import { define, moduleClassOf, type Definition } from './definitions';
import { gapOf } from './gaps';
import { COMMON, type AppReader } from './reader';

export interface ScannedModule {
  readonly id: ModuleId;
  readonly definition: Definition;
  /** The entry that first brought it in. */
  readonly entry: Item;
  readonly imports: readonly ModuleImport[];
}

/** A module before it has an id, which depends on all that import it. */
interface Found extends Pick<ScannedModule, 'definition' | 'entry'> {
  readonly imports: (Omit<ModuleImport, 'module'> & { readonly target?: Found })[];
}

const MAX_SHAPE_DEPTH = 8;
/** Dynamic modules can bring forth more without end. Those past this many of one class are gaps. */
const MAX_INSTANCES = 5000;

/** Follows `imports` as Nest's scanner does, and finds the modules in the same order. */
export class ModuleScanner {
  readonly classes = new Set<ClassId>();
  private readonly roots = new Set<Found>();
  private readonly byIdentity = new Map<unknown, Found>();
  private readonly instances = new Map<string, number>();
  private readonly scanned = new Set<Found>();

  constructor(
    private readonly reader: AppReader,
    /** Nest 10 takes two dynamic modules with equal contents for one. */
    private readonly mergesEqualModules: boolean,
  ) {}

  scan(root: Item): void {
    const first = this.insert(root);
    if (first) this.roots.add(first);
    if (!first || this.scanned.has(first)) return;
    const stack = [{ module: first, next: 0 }];
    this.scanned.add(first);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const entry = top.module.definition.imports[top.next++];
      if (!entry) stack.pop();
      const module = entry && this.follow(top.module, entry);
      if (module && !this.scanned.has(module)) {
        this.scanned.add(module);
        stack.push({ module, next: 0 });
      }
    }
  }

  /** All that was scanned, and those of them that a scan started from. */
  result(): { modules: ScannedModule[]; roots: ScannedModule[] } {
    const found = [...this.byIdentity.values()];
    const ids = moduleIdsOf(found, ({ definition, imports }) => ({
      name: this.reader.classes.nodes[definition.class]!.name,
      class: definition.class,
      dynamic: definition.dynamic,
      imports: imports.flatMap(({ target }) => target ?? []),
    }));
    const modules = new Map(found.map((module) => [module, withIds(module, ids)]));
    return {
      modules: [...modules.values()],
      roots: [...this.roots].map((root) => modules.get(root)!),
    };
  }

  private follow(importer: Found, entry: Item): Found | undefined {
    const { reader } = this;
    const { value, forwardRef } = reader.unwrap(entry.value);
    const moduleClass = this.classOf({ ...entry, value });
    const misfit = entry.spread ? undefined : misfitOf(reader, value);
    if (misfit) {
      const { at, conditional, choice } = entry;
      importer.imports.push({ ...misfit, at, forwardRef, conditional, choice });
      if (misfit.token !== UNKNOWN_TOKEN) return undefined;
    }
    // The module that an uncalled `forRoot` was meant to give may hold anything.
    if (misfit || (!moduleClass && (entry.spread || value.kind !== 'primitive'))) {
      const owner = reader.classes.nodes[importer.definition.class]!.name;
      importer.definition.gaps.push(gapOf(reader, 'imports', { ...entry, value }, owner));
      return undefined;
    }
    const named = reader.codebase.tokenOf(moduleClass ?? value);
    const token = reader.afterLoading(named, value.read);
    const isRejected = isRejectedAsModule(value);
    if (isRejected) reader.classes.add(value);
    // A module that a file cycle leaves undefined is still followed, to find the faults behind it.
    const module = moduleClass && !isRejected ? this.insert({ ...entry, value }) : undefined;
    importer.imports.push({
      name:
        named === UNKNOWN_TOKEN ? String(value.kind === 'primitive' && value.value) : named.name,
      at: entry.at,
      target: module,
      token,
      forwardRef,
      conditional: entry.conditional,
      choice: entry.choice,
    });
    return module;
  }

  /** A dynamic module's own imports enter the container with it, before any of them is scanned. */
  private insert(first: Item): Found | undefined {
    const queue = [first];
    for (const entry of queue) {
      const { value } = this.reader.unwrap(entry.value);
      const moduleClass = this.classOf({ ...entry, value });
      const identity = this.identityOf(value);
      if (!moduleClass || this.byIdentity.has(identity) || isRejectedAsModule(value)) continue;
      const definition = define(this.reader, { ...entry, value }, moduleClass);
      if (definition.dynamic)
        this.instances.set(definition.class, (this.instances.get(definition.class) ?? 0) + 1);
      this.classes.add(definition.class);
      this.byIdentity.set(identity, { definition, entry, imports: [] });
      queue.push(...definition.imports.slice(definition.staticImports));
    }
    return this.byIdentity.get(this.identityOf(this.reader.unwrap(first.value).value));
  }

  private classOf({ value, spread }: Item): Value | undefined {
    const found = spread ? undefined : moduleClassOf(value);
    const made = found?.kind === 'class' ? this.instances.get(found.class.id) : undefined;
    return made !== undefined && made >= MAX_INSTANCES ? undefined : found;
  }

  private identityOf(value: Value): unknown {
    const isClass = value.kind === 'class' || value.kind === 'library';
    if (isClass || this.mergesEqualModules) return shapeOf(value, 0);
    // A value is copied when it is read through an import, but its parts are not.
    return value.kind === 'object' ? value.properties : value.kind === 'call' ? value.args : value;
  }
}

function withIds(found: Found, ids: ReadonlyMap<Found, ModuleId>): ScannedModule {
  const id = ids.get(found)!;
  const imports = found.imports.map(({ target, ...entry }) => ({
    ...entry,
    module: target && ids.get(target),
  }));
  // An item's choice is a position, so the model names it by its alternatives.
  for (const [choice, options] of groupBy(imports, (entry) => entry.choice)) {
    if (choice === undefined) continue;
    const name = `${id}/${options.map(({ module, token }) => module ?? token.id).join('|')}`;
    for (const option of options) option.choice = name;
  }
  return { ...found, id, imports };
}

/** A custom provider, or a module's method that is not called. */
function misfitOf(
  reader: AppReader,
  value: Value,
): Pick<ModuleImport, 'name' | 'token'> | undefined {
  if (
    value.kind === 'object' &&
    value.properties.has('provide') &&
    isUndefined(propertyOf(value, 'module'))
  ) {
    const token = reader.codebase.tokenOf(propertyOf(value, 'provide'));
    return { name: `{ provide: ${token.name} }`, token };
  }
  const name =
    value.kind === 'function' ? value.name : value.kind === 'library' ? value.path.join('.') : '';
  return name && /(?:^|\.)(?:forRoot|forFeature|register)(?:Async)?$/.test(name)
    ? { name, token: UNKNOWN_TOKEN }
    : undefined;
}

function isRejectedAsModule(value: Value): boolean {
  if (value.kind === 'library')
    return (
      libraryToken(value.package, value.path.join('.')).kind === 'class' &&
      /(?:Service|Bus)$/.test(value.path.join('.'))
    );
  return (
    value.kind === 'class' &&
    value.class.lineage.some((owner) =>
      owner.decorator(COMMON, 'Injectable', 'Controller', 'Catch'),
    )
  );
}

function shapeOf(value: Value, depth: number): string {
  if (depth > MAX_SHAPE_DEPTH) return '?';
  const shapes = (items: readonly Item[]): string =>
    items.map((item) => shapeOf(item.value, depth + 1)).join();
  switch (value.kind) {
    case 'primitive':
      return JSON.stringify(value.value) ?? 'undefined';
    case 'class':
      return value.class.id;
    case 'symbol':
      return value.id;
    case 'library':
      return `${value.package}#${value.path.join('.')}`;
    case 'array':
      return `[${shapes(value.items)}]`;
    case 'object':
      return `{${[...value.properties.keys()].join()}:${shapes([...value.properties.values()])}}`;
    case 'call':
    case 'instance':
      return `${shapeOf(value.callee, depth + 1)}(${shapes(value.args)})`;
    case 'member':
      return `${shapeOf(value.object, depth + 1)}.${value.key}`;
    default:
      return '?';
  }
}
