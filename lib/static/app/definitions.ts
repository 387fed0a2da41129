import { libraryModule, importsConditionally } from '../../libraries/aspects/wiring';
import type { Location } from '../../model/location';
import type { Element, Gap, ModuleExport, ModuleList } from '../../model/modules';
import type { ClassId, Token } from '../../model/token';
import type { SourceClass } from '../codebase/declarations';
import { asyncProvidersOf } from '../codebase/evaluate/configurable-module';
import { conditionally, truthOf } from '../codebase/evaluate/operators';
import { specToken } from '../codebase/tokens';
import { propertyOf, type CallValue, type Item, type Value } from '../codebase/value';
import { hasOnlyPlainDecorators } from './classes';
import { gapOf, handedTo, packageOf } from './gaps';
import { entriesOf, itemOf } from './items';
import { isAsyncOptions, objectsIn } from './library-options';
import { COMMON, type AppReader } from './reader';

const LISTS: readonly ModuleList[] = ['imports', 'providers', 'controllers', 'exports'];

/** What an entry of `imports` says about a module, before its own entries are followed. */
export interface Definition extends Record<ModuleList, Item[]> {
  readonly class: ClassId;
  readonly declaration?: SourceClass;
  readonly dynamic?: Element;
  /** The call, for a library's dynamic module. */
  readonly call?: CallValue;
  global: boolean;
  /** How many of `imports` come from the class's decorator. */
  staticImports: number;
  readonly lists: Partial<Record<ModuleList, Location>>;
  /** What a library module is known to provide and export. */
  readonly libraryExports: ModuleExport[];
  libraryNeeds?: Token;
  readonly gaps: Gap[];
}

/** The class of the module that a value stands for: itself, or its `module`. */
export function moduleClassOf(value: Value): Value | undefined {
  if (value.kind === 'class' || (value.kind === 'library' && value.package !== '')) return value;
  if (value.kind === 'object') {
    const module = propertyOf(value, 'module');
    return module.kind === 'object' ? undefined : moduleClassOf(module);
  }
  if (value.kind !== 'call') return undefined;
  const { callee } = value;
  if (callee.kind === 'member') return callee.object.kind === 'class' ? callee.object : undefined;
  if (callee.kind !== 'library' || callee.package === '') return undefined;
  return callee.path.length > 1 ? { ...callee, path: callee.path.slice(0, -1) } : callee;
}

export function define(reader: AppReader, entry: Item, moduleClass: Value): Definition {
  const { value, at } = entry;
  const declaration = moduleClass.kind === 'class' ? moduleClass.class : undefined;
  const call = value.kind === 'call' ? value : undefined;
  const isDynamic = call !== undefined || value.kind === 'object';
  const definition: Definition = {
    class: reader.classes.add(moduleClass)!,
    declaration,
    call,
    dynamic: isDynamic ? { name: methodNameOf(value), at } : undefined,
    global: false,
    imports: [],
    providers: [],
    controllers: [],
    exports: [],
    staticImports: 0,
    lists: {},
    libraryExports: [],
    gaps: [],
  };
  if (declaration) addDeclared(reader, definition, declaration);
  else if (!call) addLibrary(reader, definition, { value: moduleClass, at });
  definition.staticImports = definition.imports.length;
  if (call) addLibrary(reader, definition, entry);
  else if (isDynamic) addDynamic(definition, entry);
  return definition;
}

function methodNameOf(value: Value): string {
  if (value.kind === 'object') return value.madeBy ?? '';
  const callee = value.kind === 'call' ? value.callee : undefined;
  return callee?.kind === 'member'
    ? callee.key
    : callee?.kind === 'library'
      ? callee.path.at(-1)!
      : '';
}

function addDeclared(reader: AppReader, definition: Definition, declaration: SourceClass): void {
  const { lineage, foreignBase, name, at } = declaration;
  const metadata = lineage.flatMap((owner) => owner.decorator(COMMON, 'Module')?.args[0] ?? []);
  definition.global = lineage.some((owner) => owner.decorator(COMMON, 'Global'));
  for (const list of LISTS) {
    // Each list is inherited by itself, unless the subclass gives its own.
    const written = metadata.map((item) => itemOf(item, list)).find(Boolean);
    definition[list].push(...entriesOf(written));
    if (written) definition.lists[list] = written.at;
  }
  const isBuilderBase =
    foreignBase?.kind === 'member' && foreignBase.key === 'ConfigurableModuleClass';
  if (!lineage.every(hasOnlyPlainDecorators))
    addGaps(reader, definition, { value: { kind: 'unknown' }, at }, name);
  else if (foreignBase && !isBuilderBase)
    addGaps(reader, definition, { value: foreignBase, at }, name);
}

function addDynamic(definition: Definition, entry: Item): void {
  for (const list of LISTS) {
    const written = itemOf(entry, list);
    definition[list].push(...entriesOf(written));
    if (written?.value.kind === 'array') definition.lists[list] ??= written.at;
  }
  definition.global ||= truthOf(propertyOf(entry.value, 'global')) !== false;
}

function addLibrary(reader: AppReader, definition: Definition, entry: Item): void {
  const { value, at } = entry;
  const args = value.kind === 'call' ? value.args : [];
  const named = value.kind === 'call' ? value.callee : value;
  const packageName = packageOf(value) ?? '';
  const name = named.kind === 'library' ? named.path.join('.') : '';
  const owner = reader.classes.nodes[definition.class]!.name;

  if (importsConditionally(packageName, name) && args[0]) {
    definition.imports.push(conditionally(args[0]));
    definition.exports.push(conditionally(args[0]));
    return;
  }
  const objects = objectsIn(args);
  for (const { value: options, conditional } of objects) {
    const imports = options.kind === 'object' ? entriesOf(options.properties.get('imports')) : [];
    definition.imports.push(...(conditional ? imports.map(conditionally) : imports));
  }
  const describe = libraryModule(packageName, name);
  if (!describe) {
    // Modules that a library is handed may become part of the app.
    const modules = handedTo(value).filter(
      (inner) =>
        inner.kind === 'class' &&
        inner.class !== definition.declaration &&
        inner.class.decorator(COMMON, 'Module'),
    );
    definition.gaps.push({
      ...gapOf(reader, 'imports', entry, owner),
      ...(modules.length > 0 && !packageName.startsWith('@nestjs/') && { reach: 'anything' }),
    });
    return;
  }
  const {
    global = false,
    exports,
    assumed,
    exportsOptionClasses,
    needs,
  } = describe(
    args.map((item) => (item.spread ? { kind: 'unknown' } : item.value)),
    reader.codebase,
  );
  definition.global ||= global;
  definition.libraryNeeds = needs ? specToken(needs, packageName) : undefined;
  for (const token of exports.flatMap((spec) => (spec ? specToken(spec, packageName) : []))) {
    definition.libraryExports.push({ name: token.name, token, conditional: assumed || undefined });
  }
  if (exports.includes(undefined)) definition.gaps.push(gapOf(reader, 'exports', entry, owner));
  if (!name.endsWith('Async')) return;
  const factories = objects.filter(isAsyncOptions);
  // Options with a computed part may hold a factory that is not seen.
  const isOneObject = args.length === 1 && args[0]!.value.kind === 'object';
  (factories.length === 0 && isOneObject ? args : factories).forEach((options, index) => {
    const path = [`${owner} options${index > 0 ? ` ${index + 1}` : ''}`];
    const provide: Item = { value: { kind: 'library', package: packageName, path }, at };
    const own = options.value.kind === 'object' && options.value.properties.get('providers');
    const made = [...asyncProvidersOf(provide, options), ...entriesOf(own || undefined)];
    const providers = options.conditional ? made.map(conditionally) : made;
    definition.providers.push(...providers);
    if (exportsOptionClasses) definition.exports.push(...providers.slice(1));
  });
}

function addGaps(reader: AppReader, definition: Definition, item: Item, owner: string): void {
  const gap = gapOf(reader, 'imports', item, owner);
  definition.gaps.push(...LISTS.map((list) => ({ ...gap, list })));
}
