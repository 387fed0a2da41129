import { enhancerJobOf, optionalOptionOf } from '../../../lib/libraries/aspects/enhancers';
import { takesPipes } from '../../../lib/libraries/aspects/entry-points';
import {
  defineRule,
  isValidationPipe,
  libraryExportOf,
  propertyOf,
  truthOf,
} from '../../../lib/rule-api';
import type { Value } from '../../../lib/rule-api';
import { routeNameOf } from '../../support/names';

export const optionalQueryMatchesPipe = defineRule({
  meta: {
    id: 'correctness/optional-query-matches-pipe',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description: 'A query parameter is optional, but its pipe rejects a request without it.',
    help: 'Give the pipe { optional: true }, or put a DefaultValuePipe before it.',
  },
  checkApp({ app, codebase, readText, report }) {
    for (const { handler, parameter, declaration, pipes } of codebase.inputsOf(app)) {
      if (parameter.source !== 'query' || !parameter.key) continue;
      const strict = declaration.decorators
        .find(takesPipes)
        ?.args.map(({ value }) => strictPipeIn(value))
        .find(Boolean);
      const position = strict ? pipes.findLastIndex(({ name }) => name === strict) : -1;
      if (position < 0) continue;
      const givesDefault = pipes.map((pipe) => enhancerJobOf(pipe.class) === 'gives-default');
      const isLate = givesDefault.includes(true, position);
      if (!isLate && !declaration.optional && !declaration.initializer) continue;
      const mayBeFilled = pipes
        .slice(0, position)
        .some(
          (pipe, index) =>
            givesDefault[index] ||
            (!isValidationPipe(pipe) && codebase.mayDo(pipe, /default|\?\?|\|\|/i, readText)),
        );
      if (mayBeFilled) continue;
      report(parameter, {
        message: `${declaration.name} ${isLate || declaration.initializer ? 'has a default' : 'is optional'}, but ${strict} runs first and answers ${routeNameOf(app, handler)} without ?${parameter.key}= with a 400.`,
        help: isLate
          ? `Move the DefaultValuePipe before ${strict}.`
          : `Give ${strict} the option { optional: true }, or put a DefaultValuePipe before it.`,
        subject: `${handler.name}(${declaration.name})`,
      });
    }
  },
});

/** The name of a library's pipe that is sure to reject an absent value. */
function strictPipeIn(pipe: Value): string | undefined {
  const isInstance = pipe.kind === 'instance';
  const { package: from, name = '' } = libraryExportOf(isInstance ? pipe.callee : pipe) ?? {};
  const option = optionalOptionOf(from, name);
  if (!option) return undefined;
  const options = isInstance ? pipe.args[option.argument]?.value : undefined;
  return !options || truthOf(propertyOf(options, option.name)) === false ? name : undefined;
}
