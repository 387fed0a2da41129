import { libraryImportFor } from '../../../lib/libraries/aspects/remedies';
import { defineRule } from '../../../lib/rule-api';
import type { AppContext, ModuleNode } from '../../../lib/rule-api';
import { remedyFor as wiringRemedyFor } from '../no-unresolved-dependencies/remedy';

type Entry = ModuleNode['imports'][number];

export const noProvidersInImports = defineRule({
  meta: {
    id: 'correctness/no-providers-in-imports',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    tags: ['module-graph'],
    description:
      "A module's imports list a provider, a controller or something else that is no module.",
    help: 'List only modules in `imports`.',
  },
  quotesLines: true,
  checkApp(context) {
    const { app, report } = context;
    for (const module of app.model.modules) {
      for (const entry of module.imports) {
        if (entry.module !== undefined || entry.token.cycle) continue;
        const marks = app.classOf({ class: entry.token.id })?.marks ?? [];
        const kind = marks.includes('controller')
          ? 'a controller'
          : entry.token.kind === 'class' || isCustomProvider(entry)
            ? 'a provider'
            : 'no module';
        report(entry.at ?? module, {
          subject: module.name,
          message: `${entry.name} is ${kind}, but ${module.name} lists it in \`imports\`, which Nest refuses.`,
          help:
            kind === 'a controller'
              ? `Move ${entry.name} to \`controllers\`.`
              : remedyFor(context, module, entry),
          fatal: app.isMetAtBoot(module, entry),
        });
      }
    }
  },
});

function isCustomProvider({ name }: Entry): boolean {
  return name.startsWith('{ provide');
}

function remedyFor(context: AppContext, module: ModuleNode, entry: Entry): string {
  const { app, codebase } = context;
  const { name, token } = entry;
  if (isCustomProvider(entry)) return 'Move it to `providers`.';
  if (/(?:Root|Feature|register)(?:Async)?$/.test(name) && token.kind === 'unknown')
    return `Call it: ${name}().`;
  const library = libraryImportFor(token);
  // A second call would not have the options of the one that the app makes.
  if (library && app.wiring.providersFor(token).length > 0) {
    const isMissing = app.wiring.resolve(module.id, token).status === 'missing';
    return `Remove it.${isMissing ? ` ${wiringRemedyFor(context, module, token).help}` : ''}`;
  }
  if (library) return `Import ${library} in its place.`;
  if (token.kind !== 'class')
    return 'Remove the entry. To import a module only sometimes, spread a list that may be empty.';
  const [exporter] = codebase.modulesThatExport(token);
  return exporter && exporter.id !== module.class
    ? `Import ${exporter.name}, which exports ${token.name}, in its place.`
    : `Move ${token.name} to \`providers\`, or import the module that exports it.`;
}
