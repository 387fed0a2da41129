import * as v from 'valibot';
import { defineRule } from '../../../lib/rule-api';
import type { App, ModuleNode, Problem } from '../../../lib/rule-api';
import { countOf, cycleOf, listOf } from '../../support/words';
import { edgesToCut, reachedFrom } from './knots';

export const noCircularModuleDeps = defineRule({
  meta: {
    id: 'architecture/no-circular-module-deps',
    category: 'architecture',
    severity: 'error',
    impact: 'risk',
    tags: ['module-graph'],
    description: 'Modules import each other in a cycle.',
    help: 'Move what they share into a module that both import.',
  },
  options: v.object({ ignoreForwardRefCycles: v.optional(v.boolean(), false) }),
  checkApp({ app, options, report }) {
    const knotOf = knotsIn(app);
    for (const cycle of app.wiring.moduleCycles()) {
      const steps = cycle.map((module, index) => ({
        module,
        entry: module.imports.find(
          (entry) => entry.module === cycle[(index + 1) % cycle.length]!.id,
        )!,
      }));
      const path = cycleOf(cycle.map(({ name }) => name));
      const related = steps.map(({ module, entry }) => ({
        at: entry.at,
        note: `${module.name} imports ${entry.name}`,
      }));
      const broken = steps.find(({ entry }) => entry.token.cycle);
      if (!broken && cycle.some((module) => module.package !== undefined)) continue;
      const isDeferred = steps.every(({ entry }) => entry.forwardRef);

      if (broken) {
        const { module, entry } = broken;
        report(entry.at ?? module, {
          subject: module.name,
          message: `${path} import each other, so ${entry.name} is ${entry.token.cycle!.throws ? 'not yet initialised' : 'still undefined'} when ${module.name} is declared.`,
          help: `Move what they share into a module that both import, or write forwardRef(() => ${entry.name}) here and likewise on the way back.`,
          fatal: app.isMetAtBoot(module, entry),
          related: related.filter(({ at }) => at !== entry.at),
        });
      } else if (isDeferred && options.ignoreForwardRefCycles) {
        continue;
      } else if (cycle.length === 1) {
        const { name } = cycle[0]!;
        report(cycle[0]!, {
          message: `${name} imports itself, which has no effect.`,
          help: `Remove ${name} from its own \`imports\`.`,
          severity: 'warning',
          related,
        });
      } else {
        // `Library.forRootAsync({ imports: [AppModule] })`, written in AppModule: no file waits for another.
        const isSafe =
          isDeferred ||
          steps.some(
            ({ module, entry }) =>
              module.dynamic && entry.at && entry.at.file === app.module(entry.module!).at?.file,
          );
        report(cycle[0]!, {
          message: isSafe
            ? `${path} import each other${isDeferred ? ' through forwardRef' : ''}, so neither can be loaded or tested alone and their start-up order is not defined.`
            : `${path} import each other and not every import uses forwardRef, so the app starts only while its files load in the right order.`,
          severity: isSafe ? 'warning' : undefined,
          cause: knotOf(cycle[0]!),
          related,
        });
      }
    }
  },
});

/** Describes the modules that all reach each other, of which the given one is a member. */
function knotsIn(app: App): (member: ModuleNode) => Problem['cause'] {
  const causes = new Map<ModuleNode, Problem['cause']>();
  const importsOf = ({ imports }: ModuleNode): ModuleNode[] =>
    imports.flatMap(({ module }) => (module ? app.module(module) : []));
  return (member) => {
    if (causes.has(member)) return causes.get(member);
    const importers = reachedFrom(member, ({ id }) => app.wiring.importersOf(id));
    const knot = [...reachedFrom(member, importsOf)].filter((module) => importers.has(module));
    const cut = edgesToCut(knot, importsOf).map(([from, to]) => `${to.name} from ${from.name}`);
    const cause = {
      message: `${listOf(knot.map(({ name }) => name))} import each other in a knot of cycles, so none can be loaded or tested alone.`,
      help: `Cutting ${countOf(cut.length, 'import')} unties it: remove ${listOf(cut, 'and', 20)}. Move what they share into a module of its own.`,
    };
    for (const module of knot) causes.set(module, cause);
    return cause;
  };
}
