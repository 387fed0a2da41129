import { apiDocsOf } from '../../../lib/libraries/aspects/api-docs';
import { defineRule, isEnum, isUndefined, propertyOf } from '../../../lib/rule-api';
import type { Codebase, Environment, Value } from '../../../lib/rule-api';
import { propertyNameOf } from '../../support/names';

export const noEnumAsApiType = defineRule({
  meta: {
    id: 'correctness/no-enum-as-api-type',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description:
      "An enum is given as @ApiProperty()'s type, which the installed version takes for a nested object.",
    help: 'Give it as `enum` instead of `type`.',
  },
  judge({ codebase, environment, report }) {
    const from = Object.keys(environment.nestPackages).find((name) =>
      refusesEnums(environment, name),
    );
    if (!from) return;
    for (const property of codebase.classes.flatMap(({ properties }) => properties)) {
      const decorator = property.decorator(from, ...apiDocsOf(from)!.properties);
      const options = decorator?.args[0]?.value;
      if (!decorator || !holdsEnum(codebase, propertyOf(options, 'type'))) continue;
      // With both, `type` is overwritten.
      if (!isUndefined(propertyOf(options, 'enum'))) continue;
      report(decorator.written.at, {
        subject: propertyNameOf(property),
        message: `${propertyNameOf(property)} has an enum as the \`type\` of @${decorator.name}(), so making an OpenAPI document with ${property.owner.name} in it throws.`,
      });
    }
  },
});

/** A range that is not installed may resolve to a later version. */
function refusesEnums({ dependencies, nestPackages }: Environment, name: string): boolean {
  const since = apiDocsOf(name)?.takesEnumAsTypeSince;
  const { major, version, installed } = nestPackages[name]!;
  if (!since || major === undefined) return false;
  if (major !== parseInt(since, 10)) return major < parseInt(since, 10);
  const isExact = installed || /^\d+\.\d+\.\d+$/.test(dependencies[name] ?? '');
  return isExact && version.localeCompare(since, 'en', { numeric: true }) < 0;
}

function holdsEnum(codebase: Codebase, type: Value | undefined): boolean {
  if (type?.kind === 'function')
    return type.name === undefined && holdsEnum(codebase, codebase.resultOf(type));
  return type?.kind === 'array' ? holdsEnum(codebase, type.items[0]?.value) : isEnum(type);
}
