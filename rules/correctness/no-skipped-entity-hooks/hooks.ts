import { queriesOf, type HookEvent } from '../../../lib/libraries/aspects/queries';
import { libraryExportOf, stringOf } from '../../../lib/rule-api';
import type { Location, SourceClass, Value } from '../../../lib/rule-api';
import { linesAt, type Context } from '../../support/database';

export interface Hook {
  /** Its decorator, or the operation that it is registered for. */
  readonly name: string;
  readonly label: string;
  readonly at: Location;
  readonly events: readonly HookEvent[];
  /** The entity's properties that it reads and sets. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
}

export function hooksOf(context: Context, entity: SourceClass): Hook[] {
  const described = entity.decorators.map((one) => queriesOf(one.package)?.hooks).find(Boolean);
  if (!described) return [];
  const hook = (name: string, label: string, at: Location, text: string): Hook => ({
    name,
    label,
    at,
    events: Object.hasOwn(described.events, name) ? described.events[name]! : [],
    ...columnsIn(context, entity, text),
  });
  if (!described.registeredBy)
    return entity.lineage
      .flatMap(({ methods }) => methods)
      .flatMap(({ name, owner, decorators, at, nameAt, endLine }) =>
        decorators.map((one) =>
          hook(
            one.name,
            `@${one.name}() ${owner.name}.${name}()`,
            at,
            linesAt(context, nameAt, endLine),
          ),
        ),
      );

  const [method, factory] = described.registeredBy;
  const isItsSchema = (schema: Value): boolean => {
    const given = schema.kind === 'call' ? schema.args[0]?.value : undefined;
    return (
      libraryExportOf(schema)?.name === factory && given?.kind === 'class' && given.class === entity
    );
  };
  const { calls, codebase } = context;
  return calls.named(method).flatMap(({ receiver, args: [first, ...rest], at }) => {
    if (!receiver || !first || !isItsSchema(codebase.evaluate(receiver))) return [];
    const callback = rest.at(-1)?.kind === 'name' ? codebase.evaluate(rest.at(-1)!) : undefined;
    const text = linesAt(context, callback?.kind === 'function' ? callback.at : at);
    const given = codebase.evaluate(first);
    // A pattern may stand for any operation.
    const names = (given.kind === 'array' ? given.items.map(({ value }) => value) : [given]).map(
      stringOf,
    );
    return names.map((name) =>
      hook(name ?? '*', `the ${method}('${name}') hook of ${entity.name}`, at, text),
    );
  });
}

function columnsIn(
  context: Context,
  entity: SourceClass,
  own: string,
): Pick<Hook, 'reads' | 'writes'> {
  const helpers = [...own.matchAll(/\bthis\.(\w+)\(/g)].flatMap(
    ([, name]) => entity.findMethod(name!) ?? [],
  );
  const text = [own, ...helpers.map((one) => linesAt(context, one.nameAt, one.endLine))].join('\n');
  const columns = (pattern: RegExp): string[] => [
    ...new Set(
      [...text.matchAll(pattern)]
        .map(([, name]) => name!)
        .filter((name) => entity.findProperty(name)?.decorators.length),
    ),
  ];
  return {
    // Testing whether it is set yet is not taking it as input.
    reads: columns(/(?<!!\w+)\.(\w+)\b(?!\s*(?:\?\?|\|\||[=!]))/g),
    writes: columns(/\.(\w+)\s*(?:\?\?|\|\|)?=[^=>]/g),
  };
}
