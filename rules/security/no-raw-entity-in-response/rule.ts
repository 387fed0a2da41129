import { decoratorThat } from '../../../lib/libraries/aspects/dtos';
import { isEntityClass, ormThatGenerates } from '../../../lib/libraries/aspects/entities';
import { entryPointOf } from '../../../lib/libraries/aspects/entry-points';
import { defineRule, namesSecret } from '../../../lib/rule-api';
import type { DeclaredType, SourceClass, SourceMethod, SourceSchema } from '../../../lib/rule-api';
import { listOf } from '../../support/words';

const RESHAPES = /serializ|dto|mapper|sanitiz|zod/i;

interface Entity {
  readonly name: string;
  readonly fields: readonly string[];
}

export const noRawEntityInResponse = defineRule({
  meta: {
    id: 'security/no-raw-entity-in-response',
    category: 'security',
    severity: 'warning',
    impact: 'risk',
    description: 'A handler returns a database entity as it is.',
    help: 'Map it to a response class that lists the fields to send.',
  },
  judge(context) {
    const { codebase } = context;
    const isReshapedGlobally = context.apps.some(({ model }) =>
      model.settings.enhancers.some(
        ({ kind, name }) =>
          kind === 'interceptor' && name !== 'ClassSerializerInterceptor' && RESHAPES.test(name),
      ),
    );
    if (isReshapedGlobally) return;
    for (const method of codebase.classes.flatMap(({ methods }) => methods)) {
      const route = entryPointOf(method, 'http');
      // An answer to HEAD has no body.
      if (!route || route.name === 'Head' || mayBeReshaped(method)) continue;
      const entity =
        method.returnedTypes.map((type) => entityOf(type, context)).find(Boolean) ??
        unreadEntityOf(method);
      if (!entity) continue;
      const subject = `${method.owner.name}.${method.name}`;
      const secrets = entity.fields.filter(namesSecret);
      const example =
        secrets.length > 0 ? `, such as ${listOf(secrets)},` : ', now or added later,';
      context.report(method.at, {
        message: `${subject}() returns the entity ${entity.name} as it is, so every column it loads${example} goes to the client.`,
        help: `Map ${entity.name} to a response class that lists the fields to send, or mark its private fields @Exclude() under a ClassSerializerInterceptor.`,
        impact: secrets.length > 0 ? 'risk' : 'convention',
        subject,
      });
    }
  },
});

/** The handler or its controller has an interceptor or option that picks the fields. */
function mayBeReshaped(method: SourceMethod): boolean {
  return [method, ...method.owner.lineage].some(
    ({ decorators, writtenDecorators }) =>
      writtenDecorators.some((name) => RESHAPES.test(name)) ||
      decorators.some(
        ({ name, args }) =>
          name === 'UseInterceptors' &&
          args.some(({ value }) =>
            value.kind === 'class'
              ? RESHAPES.test(value.class.name)
              : (value.kind === 'instance' || value.kind === 'call') &&
                value.args.some((arg) => arg.value.kind === 'class'),
          ),
      ),
  );
}

function entityOf(type: DeclaredType, context: { schema: SourceSchema }): Entity | undefined {
  if (type.kind === 'library') {
    const model = context.schema.entities.find(
      ({ orm, name }) => orm === ormThatGenerates(type.package) && name === type.name,
    );
    return model && { name: model.name, fields: model.columns.map(({ name }) => name) };
  }
  if (type.kind !== 'class' || !isEntityClass(type.class) || choosesFields(type.class))
    return undefined;
  const properties = type.class.lineage.flatMap((owner) => owner.properties);
  return { name: type.class.name, fields: properties.map(({ name }) => name) };
}

/** Only where the declaration cannot be read does the name decide. */
function unreadEntityOf({ returnType, facts }: SourceMethod): Entity | undefined {
  let type = returnType;
  while (type.kind === 'promise' || type.kind === 'array') type = type.of;
  const name = /^(?:Promise<)?(\w+Entity)(?:\[\])?>?$/.exec(facts.returnType?.text ?? '')?.[1];
  return type.kind === 'unknown' && name && !/dto|response/i.test(name)
    ? { name, fields: [] }
    : undefined;
}

/** Whether a serializer really reaches an `@Exclude()` is another rule's question. */
function choosesFields(declaration: SourceClass): boolean {
  const targets = declaration.lineage.flatMap((owner) => [owner, ...owner.properties]);
  const hides = targets.some(
    (target) =>
      decoratorThat(target, 'excludes', 'exposes') ??
      target.decorators.some(({ args }) =>
        args.some(
          ({ value }) =>
            value.kind === 'object' &&
            ['hidden', 'select', 'toJSON'].some((key) => value.properties.has(key)),
        ),
      ),
  );
  return hides || declaration.findMethod('toJSON') !== undefined;
}
