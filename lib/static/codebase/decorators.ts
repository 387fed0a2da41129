import type { DecoratorFacts, Expr } from '../facts/syntax';
import type { Decorator } from './declarations';
import type { Evaluator } from './evaluate/evaluator';
import type { Effect } from './evaluate/frame';
import { libraryNameOf, stringOf, UNKNOWN } from './value';
import type { FunctionValue, Item, Value } from './value';

type Applied = Omit<Decorator, 'written'>;
/** `property` is the name of the target, where that is a property. */
type Unfolding = { parts: number; readonly property?: string };

const COMMON = '@nestjs/common';
const UNFOLLOWED: Applied = { name: '?', args: [] };
/** How many parts one written decorator is followed into. */
const MAX_PARTS = 200;

/** Metadata keys through which code can do by hand what Nest's own decorators do. */
const NEST_KEY =
  /^(__\w+__|(design|self|optional|scope):\w+|path|method|host|imports|providers|controllers|exports)$/;
const READS_ONLY =
  /^(Reflect\.(get|has)\w*|Object\.(get\w+|keys|entries|values)|console\.\w+|\w*Error)$/;

/** The decorators that really apply to a target, in the order they run. */
export function unfoldDecorators(
  evaluator: Evaluator,
  written: readonly DecoratorFacts[],
  property?: string,
): Decorator[] {
  return written.toReversed().flatMap(({ value, at }) => {
    const name = writtenNameOf(value);
    return unfold(evaluator, evaluator.evaluateAtLoad(value), { parts: MAX_PARTS, property }).map(
      (applied) => ({
        ...applied,
        written: { name, at },
      }),
    );
  });
}

export function writtenNameOf(expression: Expr): string {
  if (expression.kind === 'call') return writtenNameOf(expression.callee);
  if (expression.kind === 'member' && typeof expression.key === 'string') return expression.key;
  return expression.kind === 'name' ? expression.name : '?';
}

export function unfold(evaluator: Evaluator, value: Value, unfolding: Unfolding): Applied[] {
  if (--unfolding.parts < 0) return [UNFOLLOWED];
  const unfoldItem = ({ value: inner, conditional, spread }: Item): Applied[] =>
    spread ? [UNFOLLOWED] : marked(unfold(evaluator, inner, unfolding), conditional);

  switch (value.kind) {
    case 'primitive':
      return [];
    case 'either':
      return marked(value.options.flatMap(unfoldItem), true);
    case 'library':
      return [{ package: value.package, name: value.path.join('.'), args: [] }];
    case 'function':
      return runDecorator(evaluator, value, unfolding);
    case 'call': {
      const { callee, args } = value;
      if (callee.kind === 'library' && libraryNameOf(callee, COMMON) === 'applyDecorators')
        return args.flatMap(unfoldItem);
      const origin = callee.kind === 'call' ? callee.callee : callee;
      if (origin.kind !== 'library') return [UNFOLLOWED];
      const applied = {
        package: origin.package,
        name: origin.path.join('.'),
        args,
        madeBy: origin === callee ? undefined : callee,
      };
      return [
        applied.name === 'SetMetadata' && isNestKey(args[0]?.value) ? settingKey(args) : applied,
      ];
    }
    default:
      return [UNFOLLOWED];
  }
}

/** Runs a hand-written decorator on a stand-in. */
export function traceDecorator(
  evaluator: Evaluator,
  decorator: FunctionValue,
  property: string | undefined,
): { target: Value; effects: Effect[]; result: Value } {
  const target: Value = { kind: 'unknown' };
  const key: Value = property === undefined ? UNKNOWN : { kind: 'primitive', value: property };
  const args = [target, key, target].map((value) => ({ value, at: decorator.at }));
  let result: Value = target;
  const effects = evaluator.trace(() => (result = evaluator.invoke(decorator, args)));
  return { target, effects, result };
}

/** What a hand-written decorator does to its target. */
function runDecorator(
  evaluator: Evaluator,
  decorator: FunctionValue,
  unfolding: Unfolding,
): Applied[] {
  const { doubt } = evaluator;
  const { target, effects, result } = traceDecorator(evaluator, decorator, unfolding.property);
  const touches = (value: Value | undefined): boolean =>
    value === target ||
    (value?.kind === 'member' && touches(value.object)) ||
    (value?.kind === 'either' && value.options.some((option) => touches(option.value)));

  const readEffect = (effect: Effect): Applied[] => {
    if (effect.kind === 'store') return touches(effect.into) ? [UNFOLLOWED] : [];
    const { callee, args: given } = effect.call;
    // class-validator's `registerDecorator()` takes the target inside its options.
    const handed = given.flatMap((item) =>
      item.value.kind === 'object' ? [...item.value.properties.values()] : [item],
    );
    if (!handed.some(({ value }) => touches(value))) return [];
    const global = libraryNameOf(callee, '');
    if (global === 'Reflect.defineMetadata') {
      if (isNestKey(given[0]?.value)) return [settingKey(given)];
      return [{ package: COMMON, name: 'SetMetadata', args: given.slice(0, 2) }];
    }
    if (global !== undefined) return READS_ONLY.test(global) ? [] : [UNFOLLOWED];
    // Recording the target in a list or a map of the project changes nothing about it.
    if (callee.kind === 'member' && ['push', 'add', 'set', 'get', 'has'].includes(callee.key))
      return [];
    if (callee.kind === 'function') return [UNFOLLOWED];
    const inner = unfold(evaluator, callee, unfolding);
    const member = stringOf(given[1]?.value);
    const isOwn = member === undefined || member === unfolding.property;
    return isOwn ? inner : inner.map((one) => ({ ...one, member }));
  };
  const applied = effects.flatMap((effect) => marked(readEffect(effect), effect.doubt > doubt));
  const replacesTarget = ['class', 'object'].includes(result.kind);
  return replacesTarget ? [...applied, UNFOLLOWED] : applied;
}

/** It does by hand what one of Nest's decorators does, and keeps the key to tell which. */
function settingKey(args: readonly Item[]): Applied {
  return { ...UNFOLLOWED, args: args.slice(0, 1) };
}

function isNestKey(key: Value | undefined): boolean {
  return key?.kind === 'library'
    ? key.package.startsWith('@nestjs/')
    : NEST_KEY.test(stringOf(key) ?? '');
}

function marked(applied: Applied[], conditional: boolean | undefined): Applied[] {
  return conditional ? applied.map((decorator) => ({ ...decorator, conditional })) : applied;
}
