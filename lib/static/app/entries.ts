import { haveSameItems, memoizePair } from '../../model/collections';
import { restOnAnswer } from '../../model/kept';
import { locationKey } from '../../model/location';
import { looksLikeTest } from '../../model/paths';
import { Evaluator } from '../codebase/evaluate/evaluator';
import { Scope, type Effect } from '../codebase/evaluate/frame';
import { runStatements } from '../codebase/evaluate/statements';
import type { LinkedCodebase } from '../codebase/link';
import { libraryNameOf, type CallValue, type FunctionValue, type Value } from '../codebase/value';
import type { FileFacts } from '../facts/file-facts';

/** A `NestFactory` call, with what the code around it goes on to do. */
export interface Entry {
  /** The file that Node starts with. */
  readonly file: string;
  readonly factory: CallValue;
  readonly doubt: number;
  readonly effects: readonly Effect[];
  /** What the file exports, or what the function returns whose caller was not seen. */
  readonly returned?: Value;
  /** Some of that code was too long or deep to follow. */
  readonly isCutShort: boolean;
}

export function factoryMethodOf(value: Value): string | undefined {
  const name = value.kind === 'call' ? libraryNameOf(value, '@nestjs/core') : undefined;
  return name?.startsWith('NestFactory.create') ? name.slice('NestFactory.'.length) : undefined;
}

const RETURNS_APP = /^(use|enable|set|init$|disable$|engine$|startAllMicroservices$)/;

/** Whether the value is the app that this `NestFactory` call makes. */
export function isAppOf(factory: CallValue, value: Value): boolean {
  if (value.kind !== 'call') return false;
  const { args, callee } = value;
  return (
    args === factory.args ||
    (callee.kind === 'member' && RETURNS_APP.test(callee.key) && isAppOf(factory, callee.object))
  );
}

export function callsOnApp({ factory, effects }: Entry, method: string): CallValue[] {
  return effects
    .flatMap((effect) => (effect.kind === 'call' ? effect.call : []))
    .filter(
      ({ callee }) =>
        callee.kind === 'member' && callee.key === method && isAppOf(factory, callee.object),
    );
}

/** Every place where the project starts an app, the declared entry files first. */
export const findEntries = memoizePair(traceEntries);

function traceEntries(codebase: LinkedCodebase, declared: readonly string[]): readonly Entry[] {
  const { names } = codebase;
  const starters = restOnAnswer(
    () => codebase.files.filter((file) => names.factsOf(file)?.usesFactory && !looksLikeTest(file)),
    haveSameItems,
  );
  const files = [...new Set([...declared, ...starters])].flatMap(
    (file) => names.factsOf(file) ?? [],
  );
  const entries: Entry[] = [];
  const seen = new Set<string>();

  const run = (
    file: string,
    work: (evaluator: Evaluator) => Value | undefined,
    isTopLevel: boolean,
  ): void => {
    const evaluator = new Evaluator(names, codebase, true);
    let returned: Value | undefined;
    const effects = evaluator.trace(() => (returned = work(evaluator)));
    for (const effect of effects) {
      if (effect.kind !== 'call' || !factoryMethodOf(effect.call)) continue;
      const site = locationKey(effect.call.at);
      const root = codebase.tokenOf(effect.call.args[0]?.value ?? effect.call);
      // One helper may start several apps, but a function that was already called is no new start.
      if (seen.has(isTopLevel ? site + root.id : site)) continue;
      seen.add(site).add(site + root.id);
      entries.push({
        file,
        factory: effect.call,
        doubt: effect.doubt,
        effects,
        returned,
        isCutShort: evaluator.cuts > 0,
      });
    }
  };
  for (const facts of files) run(facts.file, (evaluator) => load(evaluator, facts), true);
  for (const facts of files.filter(({ usesFactory }) => usesFactory)) {
    for (const start of functionsOf(facts))
      run(facts.file, (evaluator) => evaluator.invoke(start), false);
  }
  return entries;
}

/** Runs the file's top level, and lists what it exports. */
function load(evaluator: Evaluator, { file, statements, exports, declarations }: FileFacts): Value {
  runStatements(evaluator, statements, new Scope());
  const exported = new Set(exports.map(({ local }) => local));
  const items = declarations
    .filter(({ name }) => exported.has(name))
    .map(({ name, at }) => ({ value: evaluator.topLevel.read(file, name), at }));
  return { kind: 'array', items };
}

function functionsOf({ declarations, classes }: FileFacts): FunctionValue[] {
  const holders = [
    ...declarations.map((declaration) =>
      declaration.kind === 'variable' ? declaration.value : declaration,
    ),
    ...classes.flatMap(({ methods }) => methods),
  ];
  return holders.flatMap((holder) =>
    'function' in holder ? [{ kind: 'function', facts: holder.function, at: holder.at }] : [],
  );
}
