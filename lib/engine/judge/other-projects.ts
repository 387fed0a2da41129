import { once } from '../../model/collections';
import type { ClassId } from '../../model/token';
import type { Codebase } from '../../static/codebase/declarations';
import type { Expr } from '../../static/facts/syntax';
import type { Plan, ProjectPlan } from '../plan/plan';
import type { FileResults } from '../walk/file-results';

interface Neighbourhood {
  readonly plan: Plan;
  readonly project: ProjectPlan;
  readonly results: FileResults;
  readonly codebase: Codebase;
}

/** The other projects' files are read only once a rule asks. */
export function usedByOtherProjects(neighbourhood: Neighbourhood): (id: ClassId) => boolean {
  const { codebase } = neighbourhood;
  const imported = once(() => importsOfOthers(neighbourhood));
  return (id) => {
    const { classes, namespaces } = imported();
    if (classes.has(id)) return true;
    const key = codebase.classById(id)?.name;
    return key !== undefined && namespaces.some((from) => classOf(codebase, from, key) === id);
  };
}

function importsOfOthers({ plan, project, results, codebase }: Neighbourhood): {
  classes: Set<ClassId | undefined>;
  /** Imported whole, so that any export may be used. */
  namespaces: Expr[];
} {
  const own = new Set(project.files);
  const classes = new Set<ClassId | undefined>();
  const namespaces = new Map<string, Expr>();
  for (const file of plan.filesBeside(project)) {
    for (const { specifier, at, kind, bindings } of results.get(file).facts?.imports ?? []) {
      const target = plan.host.resolve(specifier, file);
      if (target.kind !== 'file' || !own.has(target.file)) continue;
      const from: Expr = { kind: 'import', specifier, at };
      const names = kind === 'export-all' ? ['*'] : bindings.map(({ imported }) => imported);
      for (const name of names) {
        if (name === '*') namespaces.set(target.file, from);
        else classes.add(classOf(codebase, from, name));
      }
    }
  }
  return { classes, namespaces: [...namespaces.values()] };
}

function classOf(codebase: Codebase, object: Expr, key: string): ClassId | undefined {
  const value = codebase.evaluate({ kind: 'member', object, key, at: object.at });
  return value.kind === 'class' ? value.class.id : undefined;
}
