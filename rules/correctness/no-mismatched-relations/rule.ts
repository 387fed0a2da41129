import { checksInverseSides, relationOf } from '../../../lib/libraries/aspects/relations';
import { alternativesOf, defineRule, propertyOf, stringOf } from '../../../lib/rule-api';
import type {
  DeclaredType,
  JudgeContext,
  Problem,
  SourceClass,
  SourceProperty,
  Value,
} from '../../../lib/rule-api';
import { dataSourcesIn } from '../../support/data-sources';
import { propertyNameOf } from '../../support/names';
import { relationTargetOf } from '../../support/relations';

export const noMismatchedRelations = defineRule({
  meta: {
    id: 'correctness/no-mismatched-relations',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    description: "A relation's target or inverse side contradicts its property.",
    help: 'Make the decorator, the type and the other side agree.',
  },
  judge(context) {
    const { codebase, report } = context;
    for (const entity of codebase.classes.filter(({ isEntity }) => isEntity))
      for (const property of entity.properties) {
        const target = relationTargetOf(codebase, property);
        const problem =
          target && (wrongType(property, target) ?? wrongInverse(context, property, target));
        if (problem)
          report(relationOf(property)!.decorator.written.at, {
            subject: propertyNameOf(property),
            ...problem,
          });
      }
  },
});

function wrongType(property: SourceProperty, target: SourceClass): Problem | undefined {
  const { decorator, many = false } = relationOf(property)!;
  const held = heldBy(property.type);
  if (!held?.class.isEntity) return undefined;
  const name = propertyNameOf(property);
  if (!areKin(held.class, target))
    return {
      message: `${name} is typed ${held.class.name}, but @${decorator.name}() targets ${target.name}, so it joins the table of ${target.name}.`,
      help: `Write () => ${held.class.name}, or correct the type.`,
    };
  if (held.many === many) return undefined;
  return {
    message: `${name} is typed as ${held.many ? 'a list' : `one ${target.name}`}, but @${decorator.name}() loads ${many ? 'a list' : 'one row'} into it.`,
    help: `Type it ${target.name}${many ? '[]' : ''}, or use the relation that was meant.`,
  };
}

function wrongInverse(
  context: JudgeContext,
  property: SourceProperty,
  target: SourceClass,
): Problem | undefined {
  const { decorator, inverse } = relationOf(property)!;
  const [first, second, third] = decorator.args.map(({ value }) => value);
  const options = [first, second, third].filter((one) => one?.kind === 'object');
  const key = [
    second,
    ...options.flatMap((one) => [propertyOf(one, 'mappedBy'), propertyOf(one, 'inversedBy')]),
  ]
    .map(keyNamedBy)
    .find(Boolean);
  const other = key && inverse ? target.findProperty(key) : undefined;
  if (other?.kind !== 'property') return undefined;
  const isChecked = checksInverseSides(decorator);
  // Unless the ORM checks it, the side that holds the key works without its inverse.
  if (!relationOf(other) && decorator.name !== 'OneToMany' && !isChecked) return undefined;
  const start = `${propertyNameOf(property)} names ${target.name}.${other.name} as its inverse side, which`;
  const help = `Name the @${inverse}() of ${target.name} that leads to ${property.owner.name}, or add one.`;
  const related = [{ at: other.at, note: 'the inverse side' }];
  const problem = (fact: string, consequence: string, isRefused: boolean): Problem =>
    isChecked && isRefused
      ? {
          message: `${start} ${fact}, so the ORM refuses ${property.owner.name} when it starts.`,
          help,
          related,
          severity: 'error',
          impact: 'defect',
          fatal: isLoadedAtStart(context, property.owner),
        }
      : { message: `${start} ${fact}, so ${consequence}.`, help, related };
  const kind = relationOf(other)?.decorator.name;
  if (!kind && other.decorators.some((one) => !one.package)) return undefined;
  const holdsKey =
    decorator.name === 'ManyToOne' || property.decorator(decorator.package!, 'JoinColumn');
  if (!kind || (kind !== inverse && !holdsKey))
    return problem(
      `is ${kind ? `a @${kind}()` : 'no relation'}`,
      'the relation cannot be loaded as it is typed',
      !kind || decorator.name === 'OneToMany',
    );
  const back = relationTargetOf(context.codebase, other);
  if (!back || areKin(back, property.owner)) return undefined;
  // Subclasses of one entity may share its table, which passes the check.
  const mayShareTable = back.lineage.some(
    (one) => one.decorators.length > 0 && property.owner.lineage.includes(one),
  );
  return problem(`leads to ${back.name}`, 'the two sides join different tables', !mayShareTable);
}

function isLoadedAtStart(context: JudgeContext, entity: SourceClass): boolean {
  return context.apps
    .filter(({ model }) => model.kind !== 'library')
    .flatMap((app) => dataSourcesIn({ ...context, app }))
    .some((source) => !source.module.conditional && source.loads(entity));
}

/** The `user` of `'user'` or `(photo) => photo.user`. */
function keyNamedBy(value: Value | undefined): string | undefined {
  const statement = value?.kind === 'function' ? value.facts.body?.[0] : undefined;
  const member = statement?.kind === 'return' ? statement.value : undefined;
  if (member?.kind !== 'member') return stringOf(value);
  return member.object.kind !== 'member' && typeof member.key === 'string' ? member.key : undefined;
}

function heldBy(
  declared: DeclaredType,
  many = false,
): { class: SourceClass; many: boolean } | undefined {
  const [type, other] = alternativesOf(declared);
  if (!type || other) return undefined;
  if (type.kind === 'class') return { class: type.class, many };
  if (type.kind === 'promise' || type.kind === 'array')
    return heldBy(type.of, many || type.kind === 'array');
  const isWrapper =
    type.kind === 'library' && /^(?:Relation|Rel|Ref|Reference|Collection)$/.test(type.name);
  return isWrapper && type.args[0]
    ? heldBy(type.args[0], many || type.name === 'Collection')
    : undefined;
}

/** Two entities of one name are copies, which map the same table. */
function areKin(a: SourceClass, b: SourceClass): boolean {
  return a.name === b.name || a.lineage.includes(b) || b.lineage.includes(a);
}
