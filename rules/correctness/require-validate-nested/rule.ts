import { asksOnlyForPresence, decoratorThat } from '../../../lib/libraries/aspects/dtos';
import {
  classesOf,
  defineRule,
  hasUnknownDecorator,
  hasValidator,
  isValidationPipe,
} from '../../../lib/rule-api';
import type {
  Codebase,
  DtoProperty,
  Enhancer,
  SourceClass,
  SourceProperty,
} from '../../../lib/rule-api';
import { propertyNameOf, routeNameOf } from '../../support/names';

export const requireValidateNested = defineRule({
  meta: {
    id: 'correctness/require-validate-nested',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description:
      "A DTO's property holds a class with validators, which never run without @ValidateNested().",
    help: 'Add @ValidateNested() to the property.',
  },
  checkApp({ app, codebase, report }) {
    const reported = new Set<SourceProperty>();
    for (const { handler, dto, pipes } of codebase.inputsOf(app)) {
      const pipe = pipes.find(isValidationPipe);
      if (!dto || !pipe) continue;
      const validated = new Set([dto]);
      for (const holder of validated)
        for (const property of holder.dtoProperties) {
          const { declaration } = property;
          const nested = nestedClassOf(codebase, property);
          if (!nested) continue;
          if (decoratorThat(property, 'validates-nested')) validated.add(nested);
          else if (
            !nested.dtoProperties.every(asksOnlyForPresence) &&
            !reported.has(declaration) &&
            passesUnchecked(property, pipe)
          ) {
            if (handler.kind === 'graphql' && property.decorators.length === 0) continue;
            reported.add(declaration);
            const type = decoratorThat(property, 'builds-type')
              ? ''
              : ` and @Type(() => ${nested.name})`;
            report(declaration.nameAt, {
              subject: propertyNameOf(declaration),
              message: `${propertyNameOf(declaration)} has no @ValidateNested(), so ${routeNameOf(app, handler)} never runs the validators of ${nested.name} on it.`,
              help: `Add @ValidateNested(${declaration.emittedType.name === 'Array' ? '{ each: true }' : ''})${type} to ${declaration.name}.`,
              related: [{ at: handler.at, note: 'takes the DTO' }],
            });
          }
        }
    }
  },
});

function nestedClassOf(codebase: Codebase, property: DtoProperty): SourceClass | undefined {
  const given = decoratorThat(property, 'builds-type')?.args[0];
  const built = given && codebase.resultOf(given.value);
  return built?.kind === 'class' ? built.class : classesOf(property.declaration.type)[0];
}

/** `validated-non-primitive-needs-type` has the property that lacks `@Type()` too, and `no-stripped-properties` the one that is removed. */
function passesUnchecked(property: DtoProperty, { validation }: Enhancer): boolean {
  const { owner, isAccessor, emittedType } = property.declaration;
  // An entity's relations are not what a client sends.
  if (owner.isEntity || isAccessor || hasUnknownDecorator(property)) return false;
  if (decoratorThat(property, 'validates-by-hand', 'excludes', 'hides-from-request')) return false;
  if (!hasValidator(property))
    return validation?.whitelist === false && !decoratorThat(property, 'transforms');
  return (
    decoratorThat(property, 'builds-type') !== undefined ||
    (!!validation?.enableImplicitConversion && emittedType.kind === 'class')
  );
}
