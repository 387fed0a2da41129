import { enhancerJobOf } from '../../../lib/libraries/aspects/enhancers';
import { CLASS_VALIDATOR } from '../../../lib/libraries/class-validator';
import { MAPPED_TYPES_PACKAGE } from '../../../lib/libraries/mapped-types';
import {
  defineRule,
  elementsOf,
  goesBySchema,
  groupBy,
  isUndefined,
  isValidationPipe,
  locationKey,
  propertyOf,
  type AppContext,
  type Enhancer,
  type Erasure,
  type Input,
  type Location,
} from '../../../lib/rule-api';
import { valueImportFix } from '../../support/source-text';
import { listOf } from '../../support/words';
import { routeNameOf } from '../../support/names';

export const noErasedDto = defineRule({
  meta: {
    id: 'correctness/no-erased-dto',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    scope: 'file',
    description:
      "A DTO's type does not exist at run time, so ValidationPipe lets anything through.",
    help: 'Type the parameter as a class with validators, imported as a value.',
  },
  checkApp(context) {
    const { app, codebase, report } = context;
    const erased = codebase.inputsOf(app).flatMap((input) => {
      const erasure = erasureOf(context, input);
      const isFault =
        erasure &&
        !goesBySchema(input) &&
        isMeantAsDto(context, input, erasure) &&
        reliesOnType(context, input);
      return isFault ? [{ ...input, erasure, at: causeOf(input, erasure) }] : [];
    });
    for (const group of groupBy(
      erased,
      ({ at, erasure }) => locationKey(at) + erasure.written,
    ).values()) {
      const { erasure, at, handler, parameter } = group[0]!;
      const routes = listOf(new Set(group.map((one) => routeNameOf(app, one.handler))), 'and', 3);
      const [fact, help] = explain(erasure);
      report(at, {
        message: `${fact}, so ValidationPipe sees no class and lets any ${parameter.source === 'body' ? 'body' : 'value'} into ${routes}.`,
        help,
        related:
          erasure.reason === 'import-type'
            ? group.map((one) => ({ at: one.parameter.at, note: 'not validated' }))
            : [],
        subject:
          erasure.reason === 'import-type'
            ? erasure.meant?.name
            : `${handler.name}(${parameter.name})`,
        fix:
          erasure.reason === 'import-type' && erasure.meant && erasure.importAt
            ? valueImportFix(
                context.readText,
                erasure.importAt,
                erasure.written.replace(/[.<].*/, ''),
              )
            : undefined,
      });
    }
  },
});

function erasureOf(
  { readText }: AppContext,
  { parameter, declaration }: Input,
): Erasure | undefined {
  const { writtenType, emittedType, owner } = declaration;
  if (writtenType?.kind !== 'type-parameter') {
    return parameter.type.kind === 'erased' ? emittedType.erasure : undefined;
  }
  // For a constrained type parameter the compiler may record the constraint.
  const isConstrained = readText(owner.file)?.includes(`${writtenType.text} extends `);
  return isConstrained ? undefined : { reason: 'type-parameter', written: writtenType.text };
}

function causeOf({ parameter, declaration }: Input, { reason, importAt }: Erasure): Location {
  return (reason === 'import-type' ? importAt : undefined) ?? parameter.at ?? declaration.at;
}

function isMeantAsDto(
  { codebase }: AppContext,
  { parameter, declaration }: Input,
  erasure: Erasure,
): boolean {
  const meant = codebase.classById(erasure.meant?.id);
  if (meant) return meant.isValidated;
  // GraphQL's schema checks an argument, and a payload's interface is often another service's contract.
  if (parameter.source === 'other') return false;
  if (parameter.source === 'param' || (parameter.source === 'query' && parameter.key)) return false;
  if (erasure.reason === 'type-parameter') return parameter.source === 'body';
  // A shape written in place, or a library's, makes no claim to be checked.
  return elementsOf(declaration.type).some(
    ({ kind }) => kind === 'interface' || (kind === 'object' && erasure.reason === 'type-alias'),
  );
}

/** A pipe validates the input, and none was told the class in another way. */
function reliesOnType(
  { codebase, readText }: AppContext,
  { handler, declaration, pipes }: Input,
): boolean {
  const isStock = (pipe: Enhancer): boolean => enhancerJobOf(pipe.class) === 'validates';
  const validating = pipes.filter((pipe) => codebase.mayValidate(pipe, readText));
  if (
    !validating.some(isValidationPipe) ||
    validating.some((pipe) => pipe.level !== 'global' && !isStock(pipe))
  )
    return false;
  const method = codebase.methodOf(handler);
  const decorators = [declaration, method, method?.owner].flatMap((one) => one?.decorators ?? []);
  return !decorators
    .flatMap(({ args }) => args)
    .some(
      ({ value }) =>
        value.kind === 'instance' &&
        ['items', 'expectedType'].some(
          (key) => !isUndefined(propertyOf(value.args[0]?.value, key)),
        ),
    );
}

function explain({ reason, written, meant }: Erasure): [fact: string, help: string] {
  const name = meant?.name;
  if (name === undefined) {
    return reason === 'type-parameter'
      ? [
          `${written} is a type parameter`,
          'Override the method with the concrete DTO class, or give the pipe expectedType.',
        ]
      : [
          `${written} is only a type`,
          `Declare ${written.replace(/\[\]$/, '')} as a class with ${CLASS_VALIDATOR} decorators.`,
        ];
  }
  if (reason === 'import-type')
    return [`${name} is imported as a type only`, `Import ${name} without \`type\`.`];
  if (reason === 'array') {
    return [
      `${written} is only Array at run time`,
      `Pass new ParseArrayPipe({ items: ${name} }) to the parameter's decorator.`,
    ];
  }
  const mapped = /^(Partial|Pick|Omit)</.exec(written)?.[1];
  return [
    `${written} is only Object at run time, not ${name}`,
    mapped
      ? `Declare a class that extends ${mapped}Type(${name}${mapped === 'Partial' ? '' : ', […]'}) from ${MAPPED_TYPES_PACKAGE}, and use it here.`
      : `Type the parameter as ${name} alone.`,
  ];
}
