import type { EarlyUse } from '../../model/app-model';
import { memoizePair } from '../../model/collections';
import { UNKNOWN_TOKEN } from '../../model/token';
import type { LinkedCodebase } from '../codebase/link';
import { valueDeclarationOf } from '../codebase/names';
import { emittedTypeOf } from '../codebase/emitted-type';
import type { ClassFacts, FileFacts } from '../facts/file-facts';
import { recordedTypesOf } from '../facts/recorded-types';
import type { Expr } from '../facts/syntax';
import type { LoadOrder } from '../codebase/load-order';

type Name = Extract<Expr, { kind: 'name' }>;

const MAPPED_TYPES = /^(?:Partial|Pick|Omit|Intersection)Type$/;

/** What throws while the app's files load, because it uses a name that has no value yet. */
export function earlyUsesOf(codebase: LinkedCodebase, order: LoadOrder): EarlyUse[] {
  return order.files
    .flatMap((file) => codebase.names.factsOf(file) ?? [])
    .flatMap((facts) => [...usesInCycleOf(order, facts), ...laterTypesOf(codebase, facts)]);
}

const usesInCycleOf = memoizePair((order: LoadOrder, facts: FileFacts): EarlyUse[] => {
  const { file } = facts;
  return (order.isInCycle(file) ? importedUsesOf(order.codebase, facts) : []).flatMap((use) => {
    const { name } = use;
    const cycle = order.cycleOf({ file, name, during: file }, { ...UNKNOWN_TOKEN, name });
    return cycle ? { ...use, cycle } : [];
  });
});

function topLevelClassesOf({ declarations, classes }: FileFacts): ClassFacts[] {
  const topLevel = new Set(declarations.map((one) => one.kind === 'class' && one.id));
  return classes.filter(({ id }) => topLevel.has(id));
}

/** The names of the project's other files that must have a value as this one loads. */
const importedUsesOf = memoizePair(({ names }: LinkedCodebase, facts: FileFacts): EarlyUse[] => {
  const uses = [
    ...topLevelClassesOf(facts).map((one) => ({ user: one.name, needed: neededByClass(one) })),
    ...facts.declarations.flatMap((one) =>
      one.kind === 'variable' ? { user: one.name, needed: neededBy(one.value) } : [],
    ),
  ];
  return uses.flatMap(({ user, needed }) =>
    needed.flatMap(({ name, at }) => {
      const { target, hops } = names.lookup(facts.file, name);
      const isImported = hops.length > 0 && target.kind === 'declared';
      const declared = isImported && valueDeclarationOf(target.declarations);
      // The compiler writes a const enum's values in its place.
      if (!declared || (declared.kind === 'enum' && declared.isConst)) return [];
      return { name, at, user, declaredAt: declared.at };
    }),
  );
});

function neededByClass(declaration: ClassFacts): Name[] {
  const { parent, methods, properties, constructorParameters = [] } = declaration;
  const parameters = methods.flatMap((method) => method.function.parameters);
  return [
    ...(parent ? neededBy(parent, true) : []),
    ...[declaration, ...methods, ...properties, ...parameters, ...constructorParameters]
      .flatMap(({ decorators }) => decorators)
      .flatMap(({ value }) => neededBy(value)),
    ...properties.flatMap(({ isStatic, initializer }) =>
      isStatic && initializer ? neededBy(initializer) : [],
    ),
  ];
}

/** The names that must have a value, or the expression surely throws. */
function neededBy(expression: Expr, isNeeded: boolean = false): Name[] {
  const within = (parts: readonly Expr[]): Name[] => parts.flatMap((part) => neededBy(part));
  switch (expression.kind) {
    case 'name':
      return isNeeded ? [expression] : [];
    case 'member':
      return neededBy(expression.object, !expression.isOptional);
    case 'call':
    case 'new': {
      const { callee, args } = expression;
      const mapsClass = callee.kind === 'name' && MAPPED_TYPES.test(callee.name);
      return [
        ...neededBy(callee, true),
        ...args.flatMap((one, index) => neededBy(one, mapsClass && index === 0)),
      ];
    }
    case 'spread':
      return neededBy(expression.operand, true);
    case 'array':
    case 'template':
      return within(expression.items);
    case 'object':
      return within(expression.entries.map(({ value }) => value));
    default:
      return [];
  }
}

/** Decorator metadata reads a type's class at once, even one that is declared further down. */
const laterTypesOf = memoizePair((codebase: LinkedCodebase, facts: FileFacts): EarlyUse[] => {
  const classes = topLevelClassesOf(facts);
  if (classes.length < 2 || codebase.compiler.emitDecoratorMetadata === false) return [];
  const positions = new Map(classes.map(({ id }, index) => [id, index]));
  return classes.slice(0, -1).flatMap((user, index) =>
    recordedTypesOf(user).flatMap(({ type, at }) => {
      const position = positions.get(emittedTypeOf(codebase, type).id) ?? -1;
      const later = position > index ? classes[position] : undefined;
      return later ? { name: later.name, at, user: user.name, declaredAt: later.at } : [];
    }),
  );
});
