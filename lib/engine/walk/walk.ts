import type * as TsMorph from 'ts-morph';
import { append } from '../../model/collections';
import { messageOf } from '../../model/errors';
import { ts } from '../../static/compiler';
import type { TS } from '../../static/compiler';
import type { FactCollector } from '../../static/facts/collect';
import type { ActiveRule } from '../plan/active-rules';
import type { VisitorContext } from '../rule';
import type { FileResult } from './file-result';
import { startVisit } from './rule-visit';
import type { RuleVisit } from './rule-visit';

/** A file whose syntax nests deeper is skipped, so that nothing that follows it can overflow. */
export const MAX_DEPTH = 500;

interface Listener {
  readonly active: ActiveRule;
  readonly wrapped: boolean;
  readonly visitor: (node: unknown, context: VisitorContext<unknown, unknown>) => unknown;
}

/** The visitors of all rules, by syntax kind. */
export type Listeners = ReadonlyMap<number, readonly Listener[]>;

/** The kind that a key of `visitors` stands for: its name, or its number. */
export function kindOf(key: string): number | undefined {
  const found: unknown = Object.hasOwn(ts.SyntaxKind, key) && Reflect.get(ts.SyntaxKind, key);
  if (typeof found === 'string') return Number(key);
  return typeof found === 'number' ? found : undefined;
}

export function listenersOf(rules: readonly ActiveRule[]): Listeners {
  const listeners = new Map<number, Listener[]>();
  for (const active of rules) {
    for (const wrapped of [false, true]) {
      const visitors = wrapped ? active.rule.visitors : active.rule.compilerVisitors;
      for (const [key, visitor] of Object.entries(visitors ?? {})) {
        append(listeners, kindOf(key), { active, wrapped, visitor: visitor.bind(visitors) });
      }
    }
  }
  return listeners;
}

interface Walk {
  readonly file: string;
  readonly sourceFile: TS.SourceFile;
  readonly collector: FactCollector;
  readonly listeners: Listeners;
  wrap(node: TS.Node): TsMorph.Node;
}

type Yield = Pick<FileResult, 'sightings' | 'states' | 'failures'>;

/** The one walk of a file, shared by the fact collector and every rule. */
export function walk({ file, sourceFile, collector, listeners, wrap }: Walk): Yield {
  const { forEachChild } = ts;
  const visits = new Map<ActiveRule, RuleVisit>();
  const errors = new Map<ActiveRule, string>();
  const skipping = new Set<ActiveRule>();
  let depth = 0;

  function call({ active, wrapped, visitor }: Listener, node: TS.Node): unknown {
    let visit = visits.get(active);
    if (!visit) visits.set(active, (visit = startVisit(active, file, collector.tools)));
    try {
      return refusePromise(visitor(wrapped ? wrap(node) : node, visit.context));
    } catch (error) {
      return void errors.set(active, messageOf(error));
    }
  }

  function visitNode(node: TS.Node): void {
    if (++depth > MAX_DEPTH) throw new RangeError('Nested too deeply');
    collector.visit(node);
    let skippers: ActiveRule[] | undefined;
    const interested = listeners.get(node.kind);
    if (interested) {
      for (const listener of interested) {
        if (skipping.has(listener.active) || errors.has(listener.active)) continue;
        if (call(listener, node) === 'skip') (skippers ??= []).push(listener.active);
      }
    }
    if (skippers) for (const active of skippers) skipping.add(active);
    forEachChild(node, visitNode);
    if (skippers) for (const active of skippers) skipping.delete(active);
    depth--;
  }

  visitNode(sourceFile);

  const states: Record<string, unknown> = {};
  for (const [active, visit] of visits) {
    try {
      const state = errors.has(active) ? undefined : visit.finalState();
      if (state !== undefined) states[active.rule.meta.id] = state;
    } catch (error) {
      errors.set(active, messageOf(error));
    }
  }
  return {
    states,
    sightings: [...visits.values()].flatMap((visit) => visit.sightings),
    failures: [...errors].map(([{ rule }, error]) => ({ ruleId: rule.meta.id, error, file })),
  };
}

function refusePromise(result: unknown): unknown {
  if (typeof result !== 'object' || result === null || !('then' in result)) return result;
  // Its rejection would otherwise end the process.
  Promise.resolve(result).catch(() => undefined);
  throw new TypeError('A visitor cannot be async. Collect into the state, and await in judge().');
}
