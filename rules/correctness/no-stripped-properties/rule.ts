import { decoratorThat } from '../../../lib/libraries/aspects/dtos';
import { takesPipes } from '../../../lib/libraries/aspects/entry-points';
import {
  booleanOf,
  classesOf,
  defineRule,
  hasUnknownDecorator,
  hasValidator,
  propertyOf,
  stringOf,
  ts,
  type AppContext,
  type DtoProperty,
  type Input,
  type SourceClass,
  type SourceProperty,
} from '../../../lib/rule-api';
import { assignedMemberOf } from '../../support/members';
import { propertyNameOf, routeNameOf } from '../../support/names';

export const noStrippedProperties = defineRule<string[]>({
  meta: {
    id: 'correctness/no-stripped-properties',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description: "A DTO's property has no validator, so ValidationPipe's whitelist removes it.",
    help: 'Add a validator to the property, or @Allow() to take any value.',
  },
  createState: () => [],
  compilerVisitors: {
    // `dto.ownerId = user.id`: the server fills the property in, and the client must not.
    BinaryExpression(node, context) {
      const assigned = assignedMemberOf(node);
      const object = assigned && context.localDeclarationOf(assigned.object);
      if (object && ts.isParameter(object)) context.state.push(assigned.name);
    },
  },
  checkApp(context) {
    const { app, codebase } = context;
    const assigned = new Set(context.states.flat());
    const reported = new Set<SourceProperty>();
    for (const input of codebase.inputsOf(app)) {
      const { handler, dto, pipes } = input;
      const options = pipes.find(
        ({ validation, conditional }) => validation?.whitelist && !conditional,
      )?.validation;
      if (!dto || !options) continue;
      if (options.forbidNonWhitelisted) checkKeysBeside(context, input, dto);
      for (const property of withNested(dto).flatMap(unvalidatedPropertiesOf)) {
        const { declaration } = property;
        const isServerSide = property.decorators.length === 0 && assigned.has(declaration.name);
        const isOutsideSchema = handler.kind === 'graphql' && property.decorators.length === 0;
        if (isServerSide || isOutsideSchema || reported.has(declaration)) continue;
        reported.add(declaration);
        const route = routeNameOf(app, handler);
        const consequence = options.forbidNonWhitelisted
          ? `${route} answers any request that has it with "property ${declaration.name} should not exist"`
          : `ValidationPipe's whitelist removes it before ${route} runs`;
        context.report(declaration.at, {
          message: `${propertyNameOf(declaration)} has no validator, so ${consequence}.`,
          help: `Add a validator to ${declaration.name}, or @Allow() to take any value.`,
          related: [{ at: handler.at, note: 'takes the DTO' }],
          subject: propertyNameOf(declaration),
        });
      }
    }
  },
});

/** A DTO that takes the whole body, query or arguments also gets the keys that other parameters read. */
function checkKeysBeside(
  { app, codebase, report }: AppContext<string[]>,
  whole: Input,
  dto: SourceClass,
): void {
  const { handler } = whole;
  if (keyOf(whole) !== undefined || whole.parameter.keyUnknown || dto.hasUnreadableBase) return;
  if (handler.kind === 'graphql' && whole.declaration.decorators.find(takesPipes)?.args.length)
    return;
  for (const other of codebase.inputsOf(app)) {
    if (other.handler !== handler || other.parameter.source !== whole.parameter.source) continue;
    const key = keyOf(other);
    if (key === undefined) continue;
    // `@Expose({ name })` takes a key under another name.
    const mayHaveKey = dto.dtoProperties.some(
      (property) => property.declaration.name === key || decoratorThat(property, 'exposes'),
    );
    if (mayHaveKey) continue;
    report(other.parameter, {
      message: `${dto.name} gets '${key}' too and does not declare it, so ${routeNameOf(app, handler)} answers any request that has it with "property ${key} should not exist".`,
      help: `Declare ${key} in ${dto.name} with a validator, and read it from there.`,
      related: [{ at: whole.parameter.at, note: 'takes all keys' }],
      subject: `${handler.name}(${other.declaration.name})`,
    });
  }
}

function keyOf({ handler, parameter, declaration }: Input): string | undefined {
  if (handler.kind !== 'graphql') return parameter.key;
  const decorator = declaration.decorators.find(takesPipes);
  const first = decorator?.madeBy ? undefined : decorator?.args[0]?.value;
  return stringOf(first) ?? stringOf(propertyOf(first, 'name'));
}

/** The whitelist applies as deep as validation goes. */
function withNested(root: SourceClass): SourceClass[] {
  const found = new Set([root]);
  for (const dto of found) {
    for (const property of dto.dtoProperties) {
      if (!decoratorThat(property, 'validates-nested') || !decoratorThat(property, 'builds-type'))
        continue;
      for (const nested of classesOf(property.declaration.type)) found.add(nested);
    }
  }
  return [...found];
}

function unvalidatedPropertiesOf(dto: SourceClass): DtoProperty[] {
  if (dto.lineage.some(hasUnknownDecorator) || dto.hasUnreadableBase) return [];
  const properties = dto.dtoProperties;
  const isDocumented = (property: DtoProperty): boolean =>
    decoratorThat(property, 'documents') !== undefined;
  // Among documented properties, a bare one is kept from clients on purpose.
  const offered = properties.some(isDocumented)
    ? properties.filter(({ decorators }) => decorators.length > 0)
    : properties;
  return offered.filter(
    (property) =>
      !hasValidator(property) &&
      !hasUnknownDecorator(property) &&
      !property.partial &&
      !isInheritedFromResponse(dto, property) &&
      isMeantAsInput(property),
  );
}

/** An input that extends the DTO it is answered with counts on the whitelist to drop the rest. */
function isInheritedFromResponse(
  dto: SourceClass,
  { declaration: { owner } }: DtoProperty,
): boolean {
  const isExposed = (property: SourceProperty): boolean =>
    decoratorThat(property, 'exposes')?.args.length === 0;
  return owner !== dto && owner.properties.some(isExposed);
}

function isMeantAsInput(property: DtoProperty): boolean {
  const { isAccessor, owner, type } = property.declaration;
  // An entity that doubles as a DTO counts on the whitelist to protect its other columns.
  if (isAccessor || type.kind === 'function' || owner.isEntity) return false;
  if (decoratorThat(property, 'excludes')) return false;
  if (decoratorThat(property, 'hides-from-request')) return false;
  const described = decoratorThat(property, 'documents')?.args[0]?.value;
  const isUpload = [described, propertyOf(described, 'items')].some(
    (schema) => stringOf(propertyOf(schema, 'format')) === 'binary',
  );
  return (
    !isUpload &&
    !booleanOf(propertyOf(described, 'readOnly')) &&
    !/\bFile\b/.test(property.declaration.writtenType?.text ?? '')
  );
}
