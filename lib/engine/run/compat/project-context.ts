import type { ClassDeclaration } from 'ts-morph';
import type { AppModel } from '../../../model/app-model';
import { groupBy } from '../../../model/collections';
import type { ModuleNode, ProviderNode } from '../../../model/modules';
import type { Token } from '../../../model/token';
import type { Codebase, SourceClass, SourceParameter } from '../../../static/codebase/declarations';
import { libraryNameOf, propertyOf } from '../../../static/codebase/value';
import { ts } from '../../../static/compiler';
import type { ModuleGraph, ModuleInfo, ProviderInfo } from '../../rule/check-contexts';
import { moduleClassesOf } from './file-context';
import type { MorphProject } from '../../parse/morph-project';

export function providersOf(codebase: Codebase, morph: MorphProject): Map<string, ProviderInfo> {
  const providers = new Map<string, ProviderInfo>();
  const services = codebase.classes.filter((one) => one.decorator('@nestjs/common', 'Injectable'));
  for (const { key, source, classDeclaration } of keyed(services, morph)) {
    const scope = scopeOf(source);
    providers.set(key, {
      name: source.name,
      filePath: source.file,
      classDeclaration,
      dependencies: (source.constructorParameters ?? []).map(typeNameOf),
      publicMethodCount: classDeclaration.getMethods().filter((one) => one.getScope() === 'public')
        .length,
      ...(scope && { scope }),
    });
  }
  return providers;
}

export function moduleGraphOf(
  codebase: Codebase,
  apps: readonly AppModel[],
  morph: MorphProject,
): ModuleGraph {
  const instances = groupBy(apps.flatMap(instancesOf), ({ node }) => node.class);
  const declared = keyed(moduleClassesOf(codebase), morph);
  const keys = new Map(declared.map(({ key, source }) => [source.id, key]));
  const modules = new Map<string, ModuleInfo>();
  const edges = new Map<string, Set<string>>();
  const providerToModule = new Map<string, ModuleInfo>();
  for (const { key, source, classDeclaration } of declared) {
    const own = instances.get(source.id) ?? [];
    const info: ModuleInfo = {
      name: source.name,
      filePath: source.file,
      line: source.at.line,
      classDeclaration,
      isGlobal:
        own.some(({ node }) => node.global) || !!source.decorator('@nestjs/common', 'Global'),
      ...listsOf(own),
    };
    const imported = own.flatMap(({ imports }) => imports.flatMap(({ id }) => keys.get(id) ?? []));
    modules.set(key, info);
    edges.set(key, new Set(imported));
    for (const name of info.providers) {
      if (!providerToModule.has(name)) providerToModule.set(name, info);
    }
  }
  return { modules, edges, providerToModule };
}

interface Instance {
  readonly node: ModuleNode;
  readonly members: readonly ProviderNode[];
  readonly imports: readonly (Token & { forwardRef: boolean; method?: string })[];
}

function instancesOf({ modules, providers }: AppModel): Instance[] {
  const byId = new Map(modules.map((node) => [node.id, node]));
  const members = groupBy(providers, ({ module }) => module);
  return modules.map((node) => ({
    node,
    members: members.get(node.id) ?? [],
    imports: node.imports.map(({ token, module, forwardRef }) => {
      const target = module === undefined ? undefined : byId.get(module);
      const method = target?.dynamic?.name.replace(/^.*\.|\(\)$/g, '');
      const known = target && { id: target.class, name: target.name, package: target.package };
      return { ...token, ...known, forwardRef, method };
    }),
  }));
}

type Lists = Omit<ModuleInfo, 'name' | 'filePath' | 'line' | 'classDeclaration' | 'isGlobal'>;

function listsOf(instances: readonly Instance[]): Lists {
  const imports = instances.flatMap((instance) => instance.imports);
  const members = instances.flatMap((instance) => instance.members);
  const provided = members.filter(({ role }) => role === 'provider');
  const tokensOf = (nodes: readonly { token: Token }[]): string[] =>
    namesOf(nodes.map(({ token }) => token));
  return {
    imports: namesOf(imports),
    exports: tokensOf(instances.flatMap(({ node }) => node.exports)),
    providers: tokensOf(provided),
    providerTokens: tokensOf(
      provided.filter((one) => one.kind !== 'class' || one.class !== one.token.id),
    ),
    controllers: tokensOf(members.filter(({ role }) => role === 'controller')),
    forwardRefImports: new Set(namesOf(imports.filter(({ forwardRef }) => forwardRef))),
    dynamicImports: Object.fromEntries(
      imports.flatMap((one) => (one.method ? [[one.name, one.method]] : [])),
    ),
    packageImports: Object.fromEntries(
      imports.flatMap((one) => (one.package ? [[one.name, one.package]] : [])),
    ),
  };
}

function namesOf(tokens: readonly Token[]): string[] {
  const named = tokens.map((token) => token.cycle?.meant ?? token);
  return [...new Set(named.map(({ name }) => name.replace(/^'(.*)'$/, '$1')))].filter(
    (name) => name !== '?',
  );
}

interface Keyed {
  readonly key: string;
  readonly source: SourceClass;
  readonly classDeclaration: ClassDeclaration;
}

/** Gives each class a key of its own and its ts-morph node. Class expressions have none. */
function keyed(classes: readonly SourceClass[], morph: MorphProject): Keyed[] {
  const taken = new Set<string>();
  return classes.flatMap((source) => {
    const sourceFile = morph.sourceFileOf(source.file);
    const { line, column } = source.at;
    const position = sourceFile.compilerNode.getPositionOfLineAndCharacter(line - 1, column - 1);
    const classDeclaration =
      sourceFile.getClasses().find((node) => node.getStart() === position) ??
      sourceFile
        .getDescendantAtPos(position)
        ?.getFirstAncestorByKind(ts.SyntaxKind.ClassDeclaration);
    if (!classDeclaration) return [];
    const path = source.id.slice(0, source.id.lastIndexOf('#'));
    const key = taken.has(source.name) ? `${source.name} (${path})` : source.name;
    taken.add(key);
    return [{ key, source, classDeclaration }];
  });
}

function typeNameOf({ type, writtenType, name }: SourceParameter): string {
  if (type.kind === 'class') return type.class.name;
  if (writtenType?.kind === 'reference') return writtenType.path.at(-1) ?? name;
  return writtenType?.text ?? name;
}

function scopeOf(source: SourceClass): ProviderInfo['scope'] {
  const options = source.decorator('@nestjs/common', 'Injectable')?.args[0]?.value;
  const name = libraryNameOf(propertyOf(options, 'scope'), '@nestjs/common');
  if (name === 'Scope.REQUEST') return 'request';
  return name === 'Scope.TRANSIENT' ? 'transient' : undefined;
}
