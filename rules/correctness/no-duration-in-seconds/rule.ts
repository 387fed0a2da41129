import { DURATIONS } from '../../../lib/libraries/aspects/durations';
import { factsFor } from '../../../lib/libraries/aspects/versions';
import { defineRule, locationKey, moduleCallsOf, uniqueBy } from '../../../lib/rule-api';
import type { Expr, Item, JudgeContext, Value } from '../../../lib/rule-api';

type Described = (typeof DURATIONS)[number];

/** A value that a library takes as a span of time, and what it is called there. */
interface Span extends Item {
  readonly name: string;
}

export const noDurationInSeconds = defineRule({
  meta: {
    id: 'correctness/no-duration-in-seconds',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    scope: 'project',
    description: 'A duration looks like seconds, and the installed library counts milliseconds.',
    help: 'Multiply it by 1000.',
  },
  judge(context) {
    const { environment, report } = context;
    for (const described of DURATIONS) {
      const { countedBy, inMilliseconds, onlyAsText, exceptWith = [], consequence } = described;
      const units = factsFor(environment, countedBy, inMilliseconds);
      if (units.length !== 1 || !units[0]) continue;
      if (exceptWith.some((name) => name in environment.dependencies)) continue;
      const spans = uniqueBy(spansOf(context, described), ({ at }) => locationKey(at));
      for (const { name, value, at } of spans) {
        const written = literalsIn(value).find(onlyAsText ? isBareText : looksLikeSeconds);
        if (written === undefined) continue;
        const number = Number(written);
        const fact = onlyAsText
          ? `${name} is the text '${number}', which without a unit counts milliseconds`
          : `${name} is ${number}, and this version of ${countedBy} counts milliseconds`;
        report(at, {
          message: `${fact}, so ${consequence} after ${number / 1000} seconds.`,
          help: `For ${number} seconds, write ${onlyAsText ? `'${number}s'` : number * 1000}.`,
          subject: name,
        });
      }
    }
  },
});

/** Too short to be of use, or whole minutes of seconds that make no round number of milliseconds. */
function looksLikeSeconds(value: unknown): boolean {
  if (typeof value !== 'number' || !Number.isInteger(value) || value <= 1) return false;
  return value < 100 || (value % 60 === 0 && value % 500 !== 0);
}

function isBareText(value: unknown): boolean {
  return typeof value === 'string' && /^\d+$/.test(value) && looksLikeSeconds(Number(value));
}

/** The value, or the default of a setting: `a ?? 60` and `config.get('TTL', 60)`. */
function literalsIn(value: Value): unknown[] {
  if (value.kind === 'either') return value.options.flatMap((it) => literalsIn(it.value));
  if (value.kind === 'primitive') return [value.value];
  const isLookup =
    value.kind === 'call' && value.callee.kind === 'member' && value.callee.key === 'get';
  return isLookup && value.args[1] ? literalsIn(value.args[1].value) : [];
}

function spansOf(context: JudgeContext, described: Described): Span[] {
  const { codebase, calls } = context;
  const {
    package: from,
    countedBy,
    keys,
    modules,
    optionsMethod,
    decorators,
    methods = {},
  } = described;

  const inOptions = (value: Value): Span[] => {
    if (value.kind === 'array') return value.items.flatMap((it) => inOptions(it.value));
    if (value.kind === 'either') return value.options.flatMap((it) => inOptions(it.value));
    if (value.kind !== 'object') return [];
    return [...value.properties].flatMap(([name, item]) => {
      if (keys.includes(name)) return { ...item, name };
      if (name === 'useFactory') return inOptions(codebase.resultOf(item.value));
      if (name === 'imports' || name === 'inject') return [];
      const maker = item.value.kind === 'class' && item.value.class.findMethod(optionsMethod);
      if (!maker) return inOptions(item.value);
      return calls
        .returnsOf({ file: maker.owner.file, class: maker.owner, name: maker.name })
        .flatMap((result) => inOptions(codebase.evaluate(result)));
    });
  };

  const configured = moduleCallsOf(context, from, modules).flatMap(({ args }) =>
    args.flatMap(({ value }) => inOptions(value)),
  );
  const decorated = (decorators.length > 0 ? codebase.classes : [])
    .filter(({ isBuiltByNest, isController }) => isBuiltByNest || isController)
    .flatMap((declaration) => [declaration, ...declaration.methods])
    .flatMap((target) =>
      target.decorators.filter((it) => it.package === from && decorators.includes(it.name)),
    )
    .flatMap(({ args: [first], name, written: { at } }) =>
      first
        ? [{ ...first, at, name: `The ${keys[0]} of @${name}()` }, ...inOptions(first.value)]
        : [],
    );
  const passed = Object.entries(methods).flatMap(([method, index]) =>
    calls
      .named(method)
      .filter((site) => site.argumentCount > index)
      .filter((site) =>
        calls
          .targetsOf(site)
          .some(
            (it) =>
              it.kind === 'library' &&
              [from, countedBy].includes(it.package) &&
              it.path.length === 1,
          ),
      )
      .flatMap(({ args }) => {
        const { at } = args[index]!;
        const value = valueOf(context, args[index]!);
        return described.onlyAsText
          ? inOptions(value)
          : { name: `The ${keys[0]} of ${method}()`, at, value };
      }),
  );
  return [...configured, ...decorated, ...passed];
}

/** A read-only property counts as its initial value. */
function valueOf({ codebase }: JudgeContext, written: Expr): Value {
  if (
    written.kind !== 'member' ||
    written.object.kind !== 'this' ||
    typeof written.key !== 'string'
  )
    return codebase.evaluate(written);
  const property = codebase.classById(written.object.class)?.findProperty(written.key);
  return codebase.evaluate((property?.isReadonly && property.initializer) || written);
}
