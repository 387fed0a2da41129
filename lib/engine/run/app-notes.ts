import { groupBy, memoizeWeakly } from '../../model/collections';
import type { ModuleNode } from '../../model/modules';
import type { App } from '../../model/queries';
import { relativePath } from '../../static/project/paths';
import type { RawFinding } from '../rule/raw-finding';
import type { Outcome } from './attempt';

/** By file, the modules that are written in it or that build a class of it. */
const modulesByFile = memoizeWeakly((app: App) => {
  const places = [
    ...app.model.modules.map((module) => ({ module, at: module.at })),
    ...app.model.providers.flatMap((provider) =>
      app.lineageOf(provider).map(({ at }) => ({ module: app.module(provider.module), at })),
    ),
  ];
  return groupBy(places, ({ at }) => at?.file);
});

/** Adds whose fault it is to each finding that does not hold for all the project's apps. */
export function withAppNotes(
  outcomes: readonly Outcome[],
  apps: readonly App[],
  root: string,
): readonly Outcome[] {
  if (apps.length < 2) return outcomes;
  const started = apps.filter(({ model }) => model.kind !== 'library');
  const placeOf = ({ at, subject }: RawFinding): string | undefined =>
    at ? `${at.file}:${at.line}:${at.column}` : subject;
  const places = new Map(
    apps.map((app, at) => [app, new Set(outcomes[at]?.findings.map(placeOf))]),
  );

  const noteOn = (finding: RawFinding, app: App): string | undefined => {
    const file = finding.at?.file;
    if (file === undefined) return undefined;
    const faulty = started.filter((one) => places.get(one)!.has(placeOf(finding)));
    if (app.model.kind === 'library') {
      const module = faulty.length === 0 ? unimportedModuleOf(file, app, started) : undefined;
      return module && `No app is seen to import ${module.name} when it starts.`;
    }
    // That a script serves no routes, or lacks the code altogether, goes without saying.
    const isSpared = (other: App): boolean =>
      !faulty.includes(other) &&
      (finding.fatal === true ||
        (other.model.kind === app.model.kind && modulesByFile(other).has(file)));
    if (!started.some(isSpared)) return undefined;
    const names = faulty.map(({ model: { name, at } }) =>
      at ? `${name} (started in ${relativePath(root, at.file)})` : name,
    );
    return `This holds for ${[...new Set(names)].join(' and ')}.`;
  };
  return outcomes.map((outcome, at) => ({
    ...outcome,
    findings: outcome.findings.map((finding) => {
      const note = noteOn(finding, apps[at]!);
      if (!note) return finding;
      const { message, cause } = finding;
      return {
        ...finding,
        message: `${message} ${note}`,
        ...(cause && { cause: { ...cause, message: `${cause.message} ${note}` } }),
      };
    }),
  }));
}

function unimportedModuleOf(file: string, rest: App, started: App[]): ModuleNode | undefined {
  const isImported = (module: ModuleNode): boolean =>
    started.some(({ model }) => model.modules.some((one) => one.class === module.class));
  const modules = (modulesByFile(rest).get(file) ?? []).map(({ module }) => module);
  return modules.find((module) => !module.placeholder && !module.package && !isImported(module));
}
