import { defineRule, isValidationPipe, TESTS_TAG } from '../../../lib/rule-api';
import type { App, AppModel, Enhancer, JudgeContext, TestingModule } from '../../../lib/rule-api';
import { fileNameOf } from '../../support/names';
import { listOf, plural } from '../../support/words';

export const testAppMatchesMain = defineRule({
  meta: {
    id: 'correctness/test-app-matches-main',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    scope: 'project',
    tags: [TESTS_TAG],
    surfaces: ['cli', 'prComment', 'ciFailure'],
    description: "With --tests: an end-to-end test's app lacks the global pipes of the entry file.",
    help: 'Move the set-up into a function that the entry file and the test both call, or provide the pipe as APP_PIPE.',
  },
  judge(context) {
    for (const module of context.testingModules()) {
      const originals = module.sendsInput ? appsTestedBy(context, module) : [];
      if (originals.length === 0 || !module.app.knows('pipe')) continue;
      for (const { at, settings } of module.servers) {
        const bound = [...pipesOf(module.app.model.settings), ...pipesOf(settings)];
        if (settings.unknown.includes('pipe') || bound.some((pipe) => !pipe.class)) continue;
        const lacking = originals.map(({ model }) =>
          pipesOf(model.settings).filter(
            (pipe) => isBoundByEntry(pipe) && !bound.some((other) => areAlike(pipe, other)),
          ),
        );
        // Of several apps with these routes, the test may stand for any.
        if (lacking.some(({ length }) => length === 0)) continue;
        const pipes = lacking[0]!;
        const entry = fileNameOf(pipes[0]!.at?.file ?? '');
        context.report(at, {
          subject: pipes[0]!.name,
          message: `createNestApplication() does not run ${entry}, so this app lacks the global ${listOf(new Set(pipes.map(({ name }) => name)))}, and its handlers get input that has not passed ${plural(pipes.length, 'it', 'them')}.`,
          related: pipes.map((pipe) => ({ at: pipe.at, note: 'the real app binds it here' })),
        });
      }
    }
  },
});

/** The apps in which a controller or resolver of the testing module takes a DTO. */
function appsTestedBy({ apps, codebase }: JudgeContext, { app: tested }: TestingModule): App[] {
  const classes = new Set(tested.model.handlers.map((handler) => handler.class));
  return apps.filter(
    (app) =>
      app.model.kind === 'http' &&
      codebase.inputsOf(app).some(({ dto, handler }) => dto && classes.has(handler.class)),
  );
}

function pipesOf({ enhancers }: AppModel['settings']): Enhancer[] {
  return enhancers.filter(({ kind }) => kind === 'pipe');
}

function isBoundByEntry({ form, conditional, class: id }: Enhancer): boolean {
  return form === 'instance' && !conditional && id !== undefined;
}

function areAlike(one: Enhancer, other: Enhancer): boolean {
  return one.class === other.class || (isValidationPipe(one) && isValidationPipe(other));
}
