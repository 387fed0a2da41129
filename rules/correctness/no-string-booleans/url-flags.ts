import { decoratorThat } from '../../../lib/libraries/aspects/dtos';
import { enhancerJobOf } from '../../../lib/libraries/aspects/enhancers';
import {
  alternativesOf,
  goesBySchema,
  hasUnknownDecorator,
  isValidationPipe,
  locationKey,
  makesTextTrue,
  uniqueBy,
} from '../../../lib/rule-api';
import type {
  App,
  DeclaredType,
  Input,
  JudgeContext,
  Location,
  Problem,
} from '../../../lib/rule-api';
import { propertyNameOf, routeNameOf } from '../../support/names';
import { callableOf, sourceOf } from '../../support/origins';
import { escapeName } from '../../support/source-text';

type Fault = Problem & { readonly at: Location };

const CONVERTS = /['"`]true['"`]|parseBool(?!Pipe)|toBool|JSON\.parse/i;

export function checkUrlFlags(context: JudgeContext): void {
  const faults = context.apps.flatMap((app) =>
    context.codebase
      .inputsOf(app)
      .filter(({ parameter }) => parameter.source === 'query' || parameter.source === 'param')
      .flatMap((input) => (input.dto ? faultsOfDto : faultsOfParameter)(context, app, input)),
  );
  for (const { at, ...problem } of uniqueBy(faults, (it) => locationKey(it.at)))
    context.report(at, problem);
}

function isBoolean(type: DeclaredType): boolean {
  const types = alternativesOf(type);
  return types.length > 0 && types.every((it) => it.kind === 'keyword' && it.name === 'boolean');
}

/** All its pipes are known, and none but a `ValidationPipe` may convert. */
function hasPlainPipes({ codebase, readText }: JudgeContext, input: Input): boolean {
  return (
    input.pipesKnown &&
    !goesBySchema(input) &&
    input.pipes.every((pipe) =>
      codebase.classById(pipe.class)
        ? pipe.level === 'global' &&
          !codebase
            .classById(pipe.class)!
            .lineage.some(({ file }) => CONVERTS.test(readText(file) ?? ''))
        : isValidationPipe(pipe) || enhancerJobOf(pipe.class) === 'gives-default',
    )
  );
}

/** The handler's file shows no sign of converting by hand. */
function staysText(context: JudgeContext, input: Input): boolean {
  return (
    hasPlainPipes(context, input) &&
    !CONVERTS.test(context.readText(input.declaration.at.file) ?? '')
  );
}

/** The handler, or what it calls, takes the flag for the text that it is. */
function isReadAsText(context: JudgeContext, { handler, declaration }: Input): boolean {
  const name = String.raw`(?:[\w.?]+\.)?\b${escapeName(declaration.name)}\b`;
  const asText = new RegExp(
    String.raw`\b(?:String|Number|parseInt)\(${name}|${name}(?:\??\.toString\(| [!=]==? ['"\d])`,
  );
  const start = callableOf(context.codebase.methodOf(handler)!);
  const reached = context.calls
    .follow(start)
    .steps.flatMap(({ target }) => (target.kind === 'project' ? target.callable : []));
  return [start, ...reached].some((one) => asText.test(sourceOf(context, one)));
}

function faultsOfParameter(context: JudgeContext, app: App, input: Input): Fault[] {
  const { handler, parameter, declaration, pipes } = input;
  if (!parameter.key || !isBoolean(declaration.type)) return [];
  const mayTransform = pipes.some(
    (pipe) => isValidationPipe(pipe) && pipe.validation?.transform !== false,
  );
  // The pipe goes by the recorded type, which is `Object` without an annotation.
  if ((mayTransform && parameter.type.name === 'Boolean') || !staysText(context, input)) return [];
  if (isReadAsText(context, input)) return [];
  return [
    {
      at: declaration.at,
      message: `${declaration.name} is typed as a boolean, but ${routeNameOf(app, handler)} receives it as text, so ${parameter.key}=false is truthy.`,
      help: `Give the parameter ${declaration.optional ? 'new ParseBoolPipe({ optional: true })' : 'ParseBoolPipe'}.`,
      subject: `${handler.name}(${declaration.name})`,
    },
  ];
}

function faultsOfDto(context: JudgeContext, app: App, input: Input): Fault[] {
  const options = input.pipes.filter(isValidationPipe).map(({ validation }) => validation);
  const isImplicit = options.some((it) => it?.enableImplicitConversion);
  const isConverted = options.some((it) => it && !it.passesOriginal);
  const mayBeImplicit = options.some((it) => it?.enableImplicitConversion !== false);
  return input.dto!.dtoProperties.flatMap((property): Fault | [] => {
    const { name, nameAt: at, type } = property.declaration;
    if (!isBoolean(type)) return [];
    const subject = propertyNameOf(property.declaration);
    const route = routeNameOf(app, input.handler);
    const shared = {
      at,
      subject,
      related: [{ at: input.parameter.at, note: 'read from the URL here' }],
      help: `Convert it from the original text with @Transform(({ obj }) => obj.${name} === 'true')${isConverted ? '' : ', under a ValidationPipe with transform: true'}.`,
    };
    const cause = isConverted && makesTextTrue(property, isImplicit);
    if (cause && hasPlainPipes(context, input)) {
      const by =
        typeof cause === 'string' ? 'enableImplicitConversion' : `@${cause.written.name}()`;
      return {
        ...shared,
        message: `${subject} comes from the URL as text, and ${by} turns any text into true, so ${route} cannot tell ${name}=false from ${name}=true.`,
      };
    }
    const isUntouched =
      !mayBeImplicit &&
      !property.declaration.isAccessor &&
      !hasUnknownDecorator(property) &&
      !decoratorThat(property, 'transforms', 'builds-type');
    if (!isUntouched || !staysText(context, input)) return [];
    const isRejected = options.length > 0 && decoratorThat(property, 'requires-boolean');
    return {
      ...shared,
      message: `${subject} is typed as a boolean, but comes from the URL as text and is never converted, so ${isRejected ? `${route} rejects every request that sets it` : `in ${route} ${name}=false is truthy`}.`,
    };
  });
}
