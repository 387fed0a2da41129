import { defineRule, uniqueBy } from '../../../lib/rule-api';
import type { App, AppContext, Dependency, Location, Token } from '../../../lib/rule-api';
import { fileNameOf, nameOf } from '../../support/names';

type ImportCycle = NonNullable<Token['cycle']>;

interface EarlyRead {
  readonly token: Token;
  readonly reader: string;
  readonly at?: Location;
  readonly fatal: boolean;
  /** How to defer the read, where Nest has a way. */
  readonly deferral?: string;
}

export const noImportCycleFaults = defineRule({
  meta: {
    id: 'correctness/no-import-cycle-faults',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    tags: ['module-graph'],
    description:
      'Files import each other, so a class or token is not there yet when a decorator reads it.',
    help: 'Import from the declaring file instead of a barrel, or move the shared part to a file of its own.',
  },
  checkApp(context) {
    const { app, report } = context;
    const reads = [
      ...moduleReadsOf(app),
      ...app
        .dependencies(context.environment.compiler)
        .flatMap((dependency) => injectionReadsOf(app, dependency)),
    ];
    const used = new Set(app.model.earlyUses?.map(({ cycle }) => cycle?.importAt));
    const distinct = uniqueBy(
      reads.filter(({ token }) => token.cycle && !used.has(token.cycle.importAt)),
      ({ token, reader }) => `${reader} ${token.cycle!.meant.id}`,
    );
    for (const { token, reader, at, fatal, deferral } of distinct) {
      const cycle = token.cycle!;
      const { meant, importAt, files } = cycle;
      const declaredIn = context.codebase.classById(meant.id)?.file;
      const barrel = declaredIn && !files.includes(declaredIn) ? fileNameOf(declaredIn) : undefined;
      report(importAt, {
        subject: reader,
        fatal,
        message: `${meant.name} is ${stateOf(cycle)} when the decorators of ${reader} run, because of the import cycle ${pathOf(cycle)}.`,
        help: barrel
          ? `Import ${meant.name} straight from ${barrel}, not through the barrel.`
          : `Break the cycle by moving what both files need to a file of its own${deferral && meant.kind === 'class' ? `, or ${deferral}` : ''}.`,
        related: [{ at, note: 'read here' }],
      });
    }
    const cyclicImports = app.model.modules
      .flatMap(({ imports }) => imports)
      .filter(({ token }) => token.cycle && !reads.some((read) => read.token === token));
    reportEarlyUses(context, new Set(cyclicImports.map(({ token }) => token.cycle?.importAt)));
  },
});

/** `told`: the imports whose fault is reported as a cycle of modules. */
function reportEarlyUses(
  { app, report }: AppContext,
  told: ReadonlySet<Location | undefined>,
): void {
  const uses = uniqueBy(app.model.earlyUses ?? [], ({ name, at }) => `${at?.file} ${name}`);
  for (const { name, user, at, declaredAt, cycle } of uses) {
    const common = { subject: `${user} ${name}`, fatal: app.isMetAtBoot() };
    if (!cycle) {
      report(at ?? declaredAt, {
        ...common,
        message: `${name} is declared below ${user}, whose decorators record it as a type, so loading the file throws "Cannot access '${name}' before initialization".`,
        help: `Move ${name} above ${user}.`,
        related: [{ at: declaredAt, note: 'declared here' }],
      });
    } else if (!told.has(cycle.importAt)) {
      report(cycle.importAt, {
        ...common,
        message: `${name} is ${stateOf(cycle)} when the declaration of ${user} uses it, which throws, because of the import cycle ${pathOf(cycle)}.`,
        help: cycle.files.includes(declaredAt.file)
          ? `Break the cycle by moving ${name} to a file of its own.`
          : `Import ${name} straight from ${fileNameOf(declaredAt.file)}, not through the barrel.`,
        related: [{ at, note: 'used here' }],
      });
    }
  }
}

function stateOf({ throws }: ImportCycle): string {
  return throws ? 'not yet initialised' : 'still undefined';
}

function pathOf({ files }: ImportCycle): string {
  return [...files, files[0]!].map(fileNameOf).join(' → ');
}

function moduleReadsOf(app: App): EarlyRead[] {
  // Modules that import each other are no-circular-module-deps's to report.
  const cyclic = new Set(
    app.wiring
      .moduleCycles()
      .flat()
      .map(({ id }) => id),
  );
  return app.model.modules.flatMap((module) => {
    const imports = module.imports.filter(
      (entry) => !(cyclic.has(module.id) && cyclic.has(entry.module ?? '')),
    );
    const listed = app.wiring.providersOf(module.id).filter(({ role }) => role !== 'module');
    return [...imports, ...listed, ...module.exports].map((entry) => ({
      token: entry.token,
      at: entry.at,
      reader: module.name,
      fatal: app.isMetAtBoot(module, entry),
      deferral: 'forwardRef' in entry ? `write forwardRef(() => ${entry.name})` : undefined,
    }));
  });
}

function injectionReadsOf(app: App, { provider, injection }: Dependency): EarlyRead[] {
  const { token, declaredType, at, optional } = injection;
  // Where the read throws, the type annotation is enough to do it, even beside a forwardRef.
  const read = token.cycle ? token : declaredType?.cycle?.throws ? declaredType : undefined;
  if (!read?.cycle) return [];
  const { throws, meant } = read.cycle;
  const forward = `inject it with @Inject(forwardRef(() => ${meant.name}))`;
  const deferral = throws
    ? `${forward} and type the parameter with a wrapper type, so that the class is not recorded as metadata`
    : forward;
  return [
    {
      token: read,
      at,
      reader: nameOf(app, provider),
      fatal: (throws || !optional) && app.isMetAtBoot(provider),
      deferral,
    },
  ];
}
