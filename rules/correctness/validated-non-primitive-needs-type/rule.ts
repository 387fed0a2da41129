import { asksOnlyForPresence, decoratorThat } from '../../../lib/libraries/aspects/dtos';
import { CLASS_TRANSFORMER } from '../../../lib/libraries/class-transformer';
import {
  classesOf,
  defineRule,
  elementsOf,
  hasUnknownDecorator,
  hasValidator,
  type App,
  type SourceProperty,
} from '../../../lib/rule-api';
import { propertyNameOf } from '../../support/names';

export const validatedNonPrimitiveNeedsType = defineRule({
  meta: {
    id: 'correctness/validated-non-primitive-needs-type',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description: 'A validated property holds another class, but has no @Type() to build it.',
    help: `Add @Type(() => TheClass) from ${CLASS_TRANSFORMER}.`,
  },
  judge({ apps, codebase, report }) {
    const implicit = apps.some(convertsImplicitly);
    for (const dto of codebase.classes) {
      if (!dto.properties.some(hasValidator)) continue;
      for (const property of dto.dtoProperties) {
        const { declaration } = property;
        if (
          declaration.owner !== dto ||
          !hasValidator(declaration) ||
          hasUnknownDecorator(property)
        )
          continue;
        if (decoratorThat(property, 'builds-type', 'transforms')) continue;
        if (decoratorThat(property, 'requires-type')) continue;
        if (implicit && declaration.emittedType.kind === 'class') continue;
        const isNested = decoratorThat(property, 'validates-nested') !== undefined;
        const [nested] = classesOf(declaration.type);
        const name = nested?.name ?? (isNested ? unresolvedNameOf(declaration) : undefined);
        if (name === undefined) continue;
        if (nested && !nested.isValidated && asksOnlyForPresence(property)) continue;

        const type = `@Type(() => ${name})`;
        const isInterface = elementsOf(declaration.type).some(({ kind }) => kind === 'interface');
        report(declaration.at, {
          message: `${propertyNameOf(declaration)} has no @Type(), so it stays a plain object and ${isNested ? '@ValidateNested() finds no validators to run on it' : `is never checked as a ${name}`}.`,
          help:
            isInterface && !nested
              ? `Make ${name} a class with validators, and add ${type}.`
              : `Add ${isNested ? '' : '@ValidateNested() and '}${type} to ${declaration.name}.`,
          subject: propertyNameOf(declaration),
        });
      }
    }
  },
});

/** class-transformer then builds the class that the compiler recorded, which an array has not. */
function convertsImplicitly({ model }: App): boolean {
  return model.settings.enhancers.some(
    ({ validation }) => validation && validation.enableImplicitConversion !== false,
  );
}

/** The named type of a nested property that is not a class of the project. */
function unresolvedNameOf({ type, writtenType }: SourceProperty): string | undefined {
  const isObject = elementsOf(type).some(
    (one) =>
      one.kind === 'interface' ||
      one.kind === 'unknown' ||
      (one.kind === 'library' && one.package !== ''),
  );
  return isObject ? /^(?:Array<)?([A-Z][\w.]+)/.exec(writtenType?.text ?? '')?.[1] : undefined;
}
