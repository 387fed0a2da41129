import type * as TsMorph from 'ts-morph';
import { messageOf } from '../../model/errors';
import { ts } from '../../static/compiler';
import type { TS } from '../../static/compiler';
import type { FactCollector } from '../../static/facts/collect';
import type { ActiveRule } from '../plan/active-rules';
import type { VisitorContext } from '../rule';
import type { FileResult } from './file-result';
import { RuleVisit, visitorToolsOf } from './rule-visit';

interface Listener {
  readonly active: ActiveRule;
  readonly wrapped: boolean;
  readonly visitor: (node: unknown, context: VisitorContext<unknown, unknown>) => unknown;
}

/** The visitors of all rules, by syntax kind. */
type Listeners = readonly (readonly Listener[] | undefined)[];

/** The kind that a key of `visitors` stands for: its name, or its number. */
export function kindOf(key: string): number | undefined {
  const found: unknown = Object.hasOwn(ts.SyntaxKind, key) && Reflect.get(ts.SyntaxKind, key);
  if (typeof found === 'string') return Number(key);
  return typeof found === 'number' ? found : undefined;
}

export function listenersOf(rules: readonly ActiveRule[]): Listeners {
  const listeners = Array.from<Listener[] | undefined>({ length: ts.SyntaxKind.Count });
  for (const active of rules) {
    for (const wrapped of [false, true]) {
      const visitors = wrapped ? active.rule.visitors : active.rule.compilerVisitors;
      for (const [key, visitor] of Object.entries(visitors ?? {})) {
        const kind = kindOf(key);
        if (kind === undefined) continue;
        (listeners[kind] ??= []).push({ active, wrapped, visitor: visitor.bind(visitors) });
      }
    }
  }
  return listeners;
}

interface Walk {
  readonly file: string;
  readonly nodes: readonly TS.Node[];
  readonly collector: FactCollector;
  readonly listeners: Listeners;
  wrap(node: TS.Node): TsMorph.Node;
}

type Yield = Pick<FileResult, 'sightings' | 'states' | 'failures'>;

/** The one walk of a file, shared by the fact collector and every rule. */
export function walk({ file, nodes, collector, listeners, wrap }: Walk): Yield {
  const tools = visitorToolsOf(collector.tools);
  const visits = new Map<ActiveRule, RuleVisit>();
  const errors = new Map<ActiveRule, string>();
  /** The last node whose children each rule left out. */
  const skipped = new Map<ActiveRule, TS.Node>();

  function call({ active, wrapped, visitor }: Listener, node: TS.Node): unknown {
    let visit = visits.get(active);
    if (!visit) visits.set(active, (visit = new RuleVisit(active, file, tools)));
    try {
      return refusePromise(visitor(wrapped ? wrap(node) : node, visit));
    } catch (error) {
      return void errors.set(active, messageOf(error));
    }
  }

  for (const node of nodes) {
    collector.visit(node);
    const interested = listeners[node.kind];
    if (!interested) continue;
    for (const listener of interested) {
      const { active } = listener;
      if (errors.size > 0 && errors.has(active)) continue;
      if (skipped.size > 0 && isBelow(node, skipped.get(active))) continue;
      if (call(listener, node) === 'skip') skipped.set(active, node);
    }
  }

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

/** For a node that comes after `outer` in the walk. */
function isBelow(node: TS.Node, outer: TS.Node | undefined): boolean {
  return outer !== undefined && node !== outer && node.end <= outer.end;
}

function refusePromise(result: unknown): unknown {
  if (typeof result !== 'object' || result === null || !('then' in result)) return result;
  // Its rejection would otherwise end the process.
  Promise.resolve(result).catch(() => undefined);
  throw new TypeError('A visitor cannot be async. Collect into the state, and await in judge().');
}
