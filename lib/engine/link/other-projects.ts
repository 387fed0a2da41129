import { append, once } from '../../model/collections';
import type { ClassId } from '../../model/token';
import type { Codebase } from '../../static/codebase/declarations';
import type { ImportFacts } from '../../static/facts/file-facts';
import { isInside } from '../../static/project/paths';
import type { Plan, ProjectPlan } from '../plan/plan';
import type { FileResults } from '../parse/file-result';

/** The imports that leave their project, by the file they lead to. */
export type CrossImports = ReadonlyMap<string, readonly ImportFacts[]>;

/** Reads the files of projects that are not being scanned too, so call it only once a rule asks. */
export function findCrossImports(plan: Plan, results: FileResults): CrossImports {
  const found = new Map<string, ImportFacts[]>();
  for (const files of plan.filesByMember()) {
    const own = new Set(files);
    for (const file of files) {
      for (const facts of results.get(file).facts?.imports ?? []) {
        const target = plan.host.resolve(facts.specifier, file);
        if (target.kind === 'file' && !own.has(target.file)) append(found, target.file, facts);
      }
    }
  }
  return found;
}

export function usedByOtherProjects(
  codebase: Codebase,
  { root, files }: ProjectPlan,
  crossImports: () => CrossImports,
): (id: ClassId) => boolean {
  function classOf({ specifier, at }: ImportFacts, key: string): ClassId | undefined {
    const object = { kind: 'import', specifier, at } as const;
    const value = codebase.evaluate({ kind: 'member', object, key, at });
    return value.kind === 'class' ? value.class.id : undefined;
  }

  const imported = once(() => {
    const imports = files.map((file) => crossImports().get(file) ?? []);
    const named = imports
      .flat()
      .flatMap((facts) => facts.bindings.map((binding) => classOf(facts, binding.imported)));
    return { named: new Set(named), whole: imports.flatMap((all) => all.find(isWhole) ?? []) };
  });

  return (id) => {
    const { named, whole } = imported();
    if (named.has(id)) return true;
    const { name, file } = codebase.classById(id) ?? {};
    // Shared code has users that this scan does not see.
    if (file !== undefined && !isInside(root, file)) return true;
    return name !== undefined && whole.some((facts) => classOf(facts, name) === id);
  };
}

/** Any export of a file that is imported whole may be in use. */
function isWhole({ kind, bindings }: ImportFacts): boolean {
  return kind === 'export-all' || bindings.some(({ imported }) => imported === '*');
}
