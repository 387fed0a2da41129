import { memoizeWeakly } from '../../../lib/rule-api';
import type { App, AppContext, Fix, ModuleNode } from '../../../lib/rule-api';
import { addToModule } from '../../support/module-edits';
import { listName } from '../../support/names';

/** A module of the project, which need not be in the app. */
export interface Home {
  readonly name: string;
  readonly class: string;
}

export function importsListOf(module: ModuleNode): string {
  return module.package
    ? `the \`imports\` option of this ${module.name} call`
    : listName(module, 'imports');
}

/** For each module that leads to the target, the import that it goes through. */
const waysTo = memoizeWeakly((app: App) =>
  memoizeWeakly((target: ModuleNode) => {
    const next = new Map<ModuleNode, ModuleNode | undefined>([[target, undefined]]);
    for (const [module] of next)
      for (const importer of app.wiring.importersOf(module.id))
        if (!next.has(importer)) next.set(importer, module);
    return next;
  }),
);

/** The names from `home` to the module, if importing it there would close a cycle. */
export function wayBack(app: App, module: ModuleNode, home: Home): string[] | undefined {
  const next = waysTo(app)(module);
  const names: string[] = [];
  for (let at = [...next.keys()].find((one) => one.class === home.class); at; at = next.get(at))
    names.push(at.name);
  return names.length > 0 ? names : undefined;
}

/** What follows "Add" in the advice to import `home`. A plain import that closes a cycle stops the boot. */
export function importAdvice(app: App, module: ModuleNode, home: Home): string {
  const way = wayBack(app, module, home);
  return way
    ? `forwardRef(() => ${home.name}) to ${importsListOf(module)}, and wrap each import on the way back (${way.join(' → ')}) in forwardRef() too. Or move what is shared into a module that both import.`
    : `${home.name} to ${importsListOf(module)}.`;
}

export function importFix(context: AppContext, module: ModuleNode, home: Home): Fix | undefined {
  const { app, codebase } = context;
  const imported = codebase.classById(home.class);
  // A module that is loaded under a condition, or with options, is not simply imported.
  const isPlain = app.model.modules.every(
    (one) => one.class !== home.class || !(one.conditional || one.dynamic),
  );
  if (!imported || !isPlain || module.dynamic || wayBack(app, module, home)) return undefined;
  return addToModule(context, codebase.classById(module.class), { imports: [imported] });
}
