import { decoratorThat } from '../../../lib/libraries/aspects/dtos';
import { enhancerJobOf, type EnhancerJob } from '../../../lib/libraries/aspects/enhancers';
import {
  alternativesOf,
  defineRule,
  elementsOf,
  hasUnknownDecorator,
  goesBySchema,
  isValidationPipe,
  ts,
  type AppContext,
  type DeclaredType,
  type DtoProperty,
  type Enhancer,
  type Expr,
  type Input,
  type SourceProperty,
  type TS,
} from '../../../lib/rule-api';
import { bareOf, writtenNameOf } from '../../support/calls';
import { innerOf } from '../../support/members';
import { lastNameOf } from '../../support/syntax';
import { capitalize } from '../../support/words';
import { propertyNameOf, routeNameOf } from '../../support/names';

type Context = AppContext<string[]>;

/** Unless an option or a schema says otherwise. */
const LEAVES_STRINGS: readonly EnhancerJob[] = [
  'validates',
  'gives-default',
  'parses-parameter-schema',
  'parses-dto-schema',
];

export const requireQueryConversion = defineRule<string[]>({
  meta: {
    id: 'correctness/require-query-conversion',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    description: 'A query value is typed as a number, but nothing converts it from a string.',
    help: 'Add @Type(() => Number) to the property, and set transform: true on the ValidationPipe.',
  },
  createState: () => [],
  // The names of the values that code converts with `+`.
  compilerVisitors: {
    PrefixUnaryExpression({ operator, operand }, { state }) {
      if (operator === ts.SyntaxKind.PlusToken) state.push(...namesIn(operand));
    },
  },
  checkApp(context) {
    const { app, codebase } = context;
    const convertedByHand = new Set([
      ...context.states.flat(),
      ...context.calls
        .named('Number', 'parseInt', 'parseFloat', 'toNumber')
        .flatMap(({ kind, args }) => (kind === 'call' && args[0] ? namesGiven(args[0]) : [])),
    ]);
    const reported = new Set<SourceProperty>();
    for (const input of codebase.inputsOf(app)) {
      // Arguments and payloads arrive with their types.
      if (input.handler.kind !== 'http') continue;
      const { parameter, declaration, dto, pipes, pipesKnown } = input;
      if (
        parameter.source === 'body' ||
        !pipesKnown ||
        goesBySchema(input) ||
        pipes.some((pipe) => mayConvert(context, pipe))
      )
        continue;
      if (!dto && !convertedByHand.has(declaration.name)) checkParameter(context, input);
      for (const property of dto ? dto.dtoProperties : []) {
        if (reported.has(property.declaration)) continue;
        if (checkProperty(context, input, property, convertedByHand))
          reported.add(property.declaration);
      }
    }
  },
});

function namesIn(expression: TS.Expression): string[] {
  const inner = innerOf(expression);
  if (ts.isBinaryExpression(inner)) return namesIn(inner.left);
  if (ts.isCallExpression(inner)) return inner.arguments.flatMap(namesIn);
  return [lastNameOf(inner) ?? []].flat();
}

function namesGiven(argument: Expr): string[] {
  const bare = bareOf(argument);
  if (!bare.local && bare.kind === 'binary') return namesGiven(bare.left);
  if (!bare.local && bare.kind === 'call') return bare.args.flatMap(namesGiven);
  return [writtenNameOf(bare) ?? []].flat();
}

function isNumber(types: readonly DeclaredType[]): boolean {
  return (
    types.length > 0 && types.every((type) => type.kind === 'keyword' && type.name === 'number')
  );
}

function mayConvert({ codebase, readText }: Context, pipe: Enhancer): boolean {
  const job = enhancerJobOf(pipe.class);
  if (job && LEAVES_STRINGS.includes(job)) return false;
  return pipe.level !== 'global' || codebase.mayDo(pipe, /Number|parse|plainTo/, readText);
}

function checkParameter(
  { app, report }: Context,
  { handler, parameter, declaration, pipes }: Input,
): void {
  if (parameter.source !== 'query' || !parameter.key || !isNumber(alternativesOf(declaration.type)))
    return;
  const mayTransform = pipes.some(
    (pipe) => isValidationPipe(pipe) && pipe.validation?.transform !== false,
  );
  if (mayTransform && parameter.type.name === 'Number') return;
  report(parameter, {
    message: `${declaration.name} is typed as a number, but ${routeNameOf(app, handler)} receives ?${parameter.key}= as a string and nothing converts it.`,
    help: `Write @Query('${parameter.key}', ${declaration.optional ? 'new ParseIntPipe({ optional: true })' : 'ParseIntPipe'})${declaration.writtenType ? '' : ', or annotate the parameter with : number'}.`,
    subject: `${handler.name}(${declaration.name})`,
  });
}

function checkProperty(
  context: Context,
  input: Input,
  property: DtoProperty,
  convertedByHand: ReadonlySet<string>,
): boolean {
  const { declaration } = property;
  if (
    !isNumber(elementsOf(declaration.type)) ||
    declaration.isAccessor ||
    hasUnknownDecorator(property)
  )
    return false;
  const validators = input.pipes.filter(isValidationPipe);
  const hasConverter =
    decoratorThat(property, 'builds-type', 'transforms') !== undefined ||
    (declaration.emittedType.name === 'Number' &&
      validators.some(({ validation }) => validation?.enableImplicitConversion !== false));
  if (
    hasConverter &&
    (validators.length === 0 || !validators.every(({ validation }) => validation?.passesOriginal))
  )
    return false;

  const strict =
    validators.length > 0 && !hasConverter ? decoratorThat(property, 'requires-number') : undefined;
  if (!strict && convertedByHand.has(declaration.name)) return false;
  const route = routeNameOf(context.app, input.handler);
  const transforms = validators.some(({ validation }) => validation?.transform);
  const steps = [
    ...(hasConverter ? [] : [`add @Type(() => Number) to ${declaration.name}`]),
    ...(transforms ? [] : ['use a ValidationPipe with transform: true']),
  ];
  context.report(declaration.at, {
    message: `${propertyNameOf(declaration)} comes from the URL as a string and ${hasConverter ? 'the converted value is thrown away' : 'is never converted'}, so ${strict ? `@${strict.name}() rejects every request to ${route} that sets it` : `${route} gets a string where it expects a number`}.`,
    help: `${capitalize(steps.join(', and '))}.`,
    related: [{ at: input.parameter.at, note: 'read from the URL here' }],
    subject: propertyNameOf(declaration),
  });
  return true;
}
