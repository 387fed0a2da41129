import { hasEffect } from '../../../lib/libraries/aspects/dtos';
import { enhancerJobOf } from '../../../lib/libraries/aspects/enhancers';
import { takesPipes } from '../../../lib/libraries/aspects/entry-points';
import {
  classesOf,
  elementsOf,
  hasUnknownDecorator,
  hasValidator,
  isValidationPipe,
} from '../../../lib/rule-api';
import type { DeclaredType, DtoProperty, Enhancer, JudgeContext } from '../../../lib/rule-api';
import { routeNameOf } from '../../support/names';
import type { Origin } from '../../support/origins';

const FROM_CLIENT = ['body', 'query', 'param', 'headers'];
/** Validators that let a quote through. */
const ADMITS_TEXT =
  /^(?:Allow|Array\w+|Is(?:Array|Defined|Email|NotEmpty|Optional|String)|(?:Min|Max)?Length|Validate(?:If|Nested))$/;

/** The request's value that the origin is, if a client can put any text into it. */
export function freeTextOf(
  { apps, codebase }: JudgeContext,
  { method, parameter: declared, path }: Origin,
): { name: string; route: string } | undefined {
  if (!declared) return undefined;
  for (const app of apps)
    for (const handler of app.model.handlers) {
      if (handler.method !== method!.name || codebase.methodOf(handler) !== method) continue;
      const parameter = handler.parameters.find(({ index }) => index === declared.index);
      const found = {
        name: path.at(-1) ?? parameter?.key ?? declared.name,
        route: routeNameOf(app, handler),
      };
      if (parameter?.source === 'request') {
        if (path.length > 1 && /^(?:body|query|params|headers)$/.test(path[0]!)) return found;
        continue;
      }
      // A GraphQL schema checks its own scalars and enums, and a message comes from another service.
      const isArgument = handler.kind === 'graphql' || handler.kind === 'websocket';
      if (
        !FROM_CLIENT.includes(parameter?.source ?? '') &&
        !(isArgument && declared.decorators.some(takesPipes))
      )
        continue;
      const pipes =
        parameter?.source === 'headers'
          ? []
          : [...app.enhancersOf(handler, 'pipe'), ...(parameter?.pipes ?? [])];
      const checking = pipes.filter((pipe) => enhancerJobOf(pipe.class) !== 'gives-default');
      const isUnchecked =
        handler.kind === 'http' && checking.length === 0 && app.knowsEnhancersOf(handler, 'pipe');
      if (isUnchecked ? path.at(-1) !== 'length' : passesAsText(declared.type, path, checking))
        return found;
    }
  return undefined;
}

function passesAsText(
  type: DeclaredType,
  [key, ...rest]: readonly string[],
  pipes: readonly Enhancer[],
): boolean {
  if (!pipes.every(isValidationPipe)) return false;
  const isText = elementsOf(type).some(
    (one) => one.kind === 'keyword' && /^(?:string|any)$/.test(one.name),
  );
  if (key === undefined) return isText;
  const [dto] = classesOf(type);
  // The pipe knows nothing of an interface or an object type.
  if (!dto) return pipes.length > 0 && key !== 'length' && elementsOf(type).some(isErased);
  const property = dto.dtoProperties.find(({ declaration }) => declaration.name === key);
  if (!property || !admitsText(property)) return false;
  const isStripped = pipes.some((pipe) => pipe.validation?.whitelist) && !hasValidator(property);
  return !isStripped && passesAsText(property.declaration.type, rest, pipes);
}

function isErased(type: DeclaredType): boolean {
  return (
    type.kind === 'interface' ||
    type.kind === 'object' ||
    (type.kind === 'keyword' && type.name === 'any')
  );
}

function admitsText(property: DtoProperty): boolean {
  return (
    !hasUnknownDecorator(property) &&
    property.decorators.every((one) =>
      hasEffect(one, 'validates') ? ADMITS_TEXT.test(one.name) : !hasEffect(one, 'transforms'),
    )
  );
}
