import type { ClassNode } from '../../model/modules';
import type { ClassId } from '../../model/token';
import type { SourceClass } from '../../static/codebase/declarations';
import type { Witnesses } from './witnesses';

export function mergeClasses(witnesses: Witnesses): Record<ClassId, ClassNode> {
  // The source's stay for what is taken from it: middleware, and the enhancers of `main.ts`.
  const classes = { ...witnesses.source?.classes };
  for (const seen of Object.values(witnesses.container.classes)) {
    const node = mergeClass(witnesses, seen);
    classes[node.id] = node;
  }
  return classes;
}

function mergeClass({ source, ids }: Witnesses, seen: ClassNode): ClassNode {
  const id = ids.class(seen.id);
  const declaration = ids.declarationOf(seen.id);
  const written = declaration && source?.classes[id];
  const packageName = ids.packageOf(seen.id);
  return {
    ...seen,
    id,
    at: declaration?.at,
    package: packageName,
    parent: seen.parent && ids.class(seen.parent),
    methods: [...new Set([...seen.methods, ...(written?.methods ?? [])])],
    complete: packageName === undefined && (seen.complete || written?.complete === true),
    // At run time an optional parameter looks like any other.
    requiredArguments: declaration ? requiredArgumentsOf(declaration) : seen.requiredArguments,
    catches: seen.catches?.map(ids.token),
    scheduled: seen.scheduled.map(({ name }) => ({
      name,
      at:
        written?.scheduled.find((it) => it.name === name)?.at ?? declaration?.findMethod(name)?.at,
    })),
  };
}

function requiredArgumentsOf({ lineage, foreignBase }: SourceClass): number | undefined {
  const parameters = lineage.find((it) => it.constructorParameters)?.constructorParameters;
  if (!parameters) return foreignBase ? undefined : 0;
  return parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
}
