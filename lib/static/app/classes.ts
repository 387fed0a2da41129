import { hasPlainDecorators } from '../../libraries/aspects/decorators';
import { entryPointOf } from '../../libraries/aspects/entry-points';
import { homeOf } from '../../libraries/aspects/wiring';
import { memoizePair } from '../../model/collections';
import type { ClassNode } from '../../model/modules';
import { libraryId, type ClassId } from '../../model/token';
import type { Codebase, Decorated, SourceClass } from '../codebase/declarations';
import type { Value } from '../codebase/value';

const COMMON = '@nestjs/common';
const MARKS = {
  Module: 'module',
  Injectable: 'injectable',
  Controller: 'controller',
  Catch: 'filter',
} as const;

/** The classes an app's model names. */
export class ClassTable {
  readonly nodes: Record<ClassId, ClassNode> = {};

  constructor(private readonly codebase: Codebase) {}

  /** Adds the class that the value is, or is an instance of. A library's mixin counts as a class. */
  add(value: Value | undefined): ClassId | undefined {
    if (value?.kind === 'class') return this.addDeclared(value.class);
    if (value?.kind === 'instance') return this.add(value.callee);
    const named = value?.kind === 'call' ? value.callee : value;
    if (named?.kind !== 'library' || named.path.length === 0) return undefined;
    const name = named.path.join('.');
    const home = homeOf(named.package, name);
    const id = libraryId(home, name);
    this.nodes[id] ??= {
      id,
      name,
      package: home,
      marks: [],
      methods: [],
      complete: false,
      hasParameterTypes: false,
      scheduled: [],
    };
    return id;
  }

  addDeclared(declaration: SourceClass): ClassId {
    for (const ancestor of declaration.lineage) {
      if (ancestor.id in this.nodes) continue;
      const { parent } = ancestor;
      if (parent?.kind !== 'class') this.add(parent);
      this.nodes[ancestor.id] = describe(this.codebase, ancestor);
    }
    return declaration.id;
  }
}

const describe = memoizePair((codebase: Codebase, declaration: SourceClass): ClassNode => {
  const { id, name, at, lineage, parent, foreignBase } = declaration;
  const constructor = lineage.find((owner) => owner.constructorParameters)?.constructorParameters;
  const members = lineage.flatMap(({ methods, properties, constructorParameters = [] }) => [
    ...methods.filter(({ isStatic, isAbstract }) => !isStatic && !isAbstract),
    ...properties.filter(
      ({ isStatic, writtenType }) => !isStatic && writtenType?.kind !== 'keyword',
    ),
    ...constructorParameters.filter(
      ({ isProperty, writtenType }) => isProperty && writtenType?.kind === 'function',
    ),
  ]);
  const catches = lineage.map((owner) => owner.decorator(COMMON, 'Catch')).find(Boolean);
  return {
    id,
    name,
    at,
    parent: parent?.kind === 'class' ? parent.class.id : new ClassTable(codebase).add(parent),
    marks: Object.entries(MARKS)
      .filter(([decorator]) => lineage.some((owner) => owner.decorator(COMMON, decorator)))
      .map(([, mark]) => mark),
    methods: [...new Set(members.map((member) => member.name))],
    complete:
      !foreignBase &&
      lineage.every(
        (owner) => !owner.hasComputedMembers && !owner.isLocal && hasOnlyPlainDecorators(owner),
      ),
    requiredArguments:
      constructor?.filter(({ optional, rest }) => !optional && !rest).length ??
      (foreignBase ? undefined : 0),
    hasParameterTypes: typedConstructorOwnerOf(declaration) !== undefined,
    catches: catches?.args.map(({ value, spread }) =>
      codebase.tokenOf(spread ? { kind: 'unknown' } : value),
    ),
    scheduled: lineage
      .flatMap(({ methods }) => methods)
      .filter((method) => entryPointOf(method, 'job'))
      .map((method) => ({ name: method.name, at: method.at })),
  };
});

/** The nearest class for whose constructor the compiler records parameter types. */
export function typedConstructorOwnerOf({ lineage }: SourceClass): SourceClass | undefined {
  return lineage.find(
    (owner) =>
      owner.constructorParameters &&
      [owner, ...owner.constructorParameters].some(
        ({ writtenDecorators }) => writtenDecorators.length > 0,
      ),
  );
}

export function hasOnlyPlainDecorators({ decorators }: Decorated): boolean {
  return decorators.every((decorator) => hasPlainDecorators(decorator.package));
}
