import { decoratorThat, hasEffect } from '../../libraries/aspects/dtos';
import { enhancerJobOf } from '../../libraries/aspects/enhancers';
import type { Enhancer } from '../../model/handlers';
import type { CheckedField, InputOutline } from '../../model/outline';
import type { Decorator, SourceClass } from '../../static/codebase/declarations';
import { hasUnknownDecorator } from '../../static/codebase/queries/dtos';
import { goesBySchema, isValidationPipe } from '../../static/codebase/queries/inputs';
import type { Input } from '../../static/codebase/queries/inputs';
import { classesOf } from '../../static/codebase/queries/types';
import type { Context } from './context';

export function inputOf({ codebase, readText }: Context, input: Input): InputOutline {
  const { parameter, dto, pipes } = input;
  const fields = dto ? fieldsOf(dto) : [];
  const hasValidators = fields.some(({ isChecked }) => isChecked);
  const isForeign = dto ? dto.hasUnreadableBase : parameter.type.kind === 'class';

  function checks(pipe: Enhancer): boolean {
    if (isValidationPipe(pipe)) return hasValidators;
    const job = enhancerJobOf(pipe.class);
    if (job === 'parses-parameter-schema') return !!parameter.hasSchema;
    if (job === 'parses-dto-schema')
      return goesBySchema({
        ...input,
        parameter: { ...parameter, hasSchema: undefined },
        pipes: [pipe],
      });
    if (job) return /^Parse/.test(pipe.name);
    // The project's own validator has something to go by: the DTO's decorators, or what it is given.
    const hasRules = hasValidators || pipe.level === 'parameter';
    return hasRules && !!codebase.classById(pipe.class) && codebase.mayValidate(pipe, readText);
  }

  const mayCheck = (pipe: Enhancer): boolean =>
    isValidationPipe(pipe)
      ? isForeign || fields.some(({ mayBeChecked }) => mayBeChecked)
      : codebase.mayValidate(pipe, readText);
  const checking = pipes.filter(checks);
  const whitelisting = checking.map(({ validation }) => validation?.whitelist);
  const source = parameter.source === 'other' ? 'argument' : parameter.source;
  return {
    name: parameter.key ? `${source} ${parameter.key}` : source,
    at: parameter.at,
    source,
    type: dto ? 'class' : parameter.type.name,
    checks: checking.map(({ name }) => name),
    isGlobal: checking.every(({ level }) => level === 'global'),
    mayBeChecked: !input.pipesKnown || pipes.some((pipe) => !checks(pipe) && mayCheck(pipe)),
    whitelists:
      whitelisting.includes(true) || (whitelisting.includes(undefined) ? undefined : false),
    fields,
  };
}

/** Its properties, and those of each class that validation goes on into. */
function fieldsOf(dto: SourceClass): CheckedField[] {
  const fields: CheckedField[] = [];
  const reached = new Set([dto]);
  for (const owner of reached) {
    for (const property of owner.dtoProperties) {
      const { name, at, type } = property.declaration;
      const validators = property.decorators.filter((one) => hasEffect(one, 'validates'));
      const checksNested = !!decoratorThat(property, 'validates-nested');
      if (checksNested) classesOf(type).forEach((nested) => reached.add(nested));
      const written = [...validators.map(textOf), ...(property.partial ? ['IsOptional'] : [])];
      fields.push({
        ...{ owner: owner.name, name, at, checksNested },
        validators: [...new Set(written)].sort(),
        isChecked: validators.some((one) => !hasEffect(one, 'allows-absence')),
        holdsClass: classesOf(type).some((one) => one.isValidated),
        mayBeChecked: hasUnknownDecorator(property),
      });
    }
  }
  return fields;
}

/** Only numbers are quoted: a text may be a message, or a secret. */
function textOf({ name, args }: Decorator): string {
  // The library's function behind a decorator of the project's own, whose name may change.
  if (/^[a-z]/.test(name)) return 'a custom validator';
  const limits = args.flatMap(({ value }) =>
    value.kind === 'primitive' && typeof value.value === 'number' ? value.value : [],
  );
  return limits.length > 0 ? `${name}(${limits.join(', ')})` : name;
}
