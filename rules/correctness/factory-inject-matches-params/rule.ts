import { defineRule } from '../../../lib/rule-api';
import { countOf, listOf, plural } from '../../support/words';

export const factoryInjectMatchesParams = defineRule({
  meta: {
    id: 'correctness/factory-inject-matches-params',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'file',
    tags: ['module-graph'],
    description: "A factory's inject list differs from its parameters in length or order.",
    help: 'List one token in `inject` for each parameter, in the same order.',
  },
  checkApp({ app, report }) {
    for (const provider of app.builtProviders) {
      const { factoryParameters: parameters, injections } = provider;
      if (!parameters || !provider.injectionsKnown) continue;
      // The token under which a library keeps its options means nothing to the reader.
      const module = app.module(provider.module);
      const name = module.package ? `the options of ${module.name}` : provider.name;
      const unset = parameters
        .slice(injections.length)
        .filter(({ optional, rest }) => !optional && !rest);
      const isInjected = (id: string): boolean => injections.some(({ token }) => token.id === id);
      const misplaced = parameters.flatMap((parameter, index) => {
        const injection = injections[index];
        const isOther =
          injection &&
          injection.token.id !== parameter.type.id &&
          injection.token.kind !== 'unknown';
        // The class is injected, but no parameter of its type is there to take it.
        const isTaken = injections.some(
          ({ token }, at) => token.id === parameter.type.id && parameters[at]?.type.id === token.id,
        );
        return isOther &&
          parameter.type.kind !== 'unknown' &&
          isInjected(parameter.type.id) &&
          !isTaken
          ? { parameter, injection }
          : [];
      });

      if (misplaced[0]) {
        const swaps = misplaced.map(
          ({ parameter, injection }) =>
            `\`${parameter.name}: ${parameter.type.name}\` gets ${injection.name}`,
        );
        report(misplaced[0].injection.at ?? provider, {
          subject: name,
          message: `The \`inject\` of ${name} is in another order than its factory's parameters: ${listOf(swaps)}.`,
          help: `Order \`inject\` as the parameters are: ${parameters.map((parameter) => (isInjected(parameter.type.id) ? parameter.type.name : parameter.name)).join(', ')}.`,
        });
      } else if (unset.length > 0) {
        const names = listOf(unset.map((parameter) => `\`${parameter.name}\``));
        report(provider, {
          subject: name,
          message: `The factory for ${name} takes ${countOf(parameters.length, 'parameter')} but \`inject\` lists ${injections.length}, so ${names} ${plural(unset.length, 'is', 'are')} undefined.`,
          help: `Add the ${plural(unset.length, 'token')} for ${names} to \`inject\`.`,
        });
      } else if (injections.length > parameters.length && !parameters.some(({ rest }) => rest)) {
        const names = listOf(
          injections.slice(parameters.length).map((injection) => injection.name),
        );
        report(provider, {
          subject: name,
          // No argument changes, and a factory may list a token only to start after it.
          severity: 'warning',
          message: `The factory for ${name} takes ${countOf(parameters.length, 'parameter')} but \`inject\` lists ${injections.length}, so it never receives ${names}.`,
          help: `Add a parameter for ${names}, or shorten \`inject\`.`,
        });
      }
    }
  },
});
