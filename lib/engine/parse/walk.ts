import type * as TsMorph from 'ts-morph';
import { messageOf } from '../../model/errors';
import { ts } from '../../static/compiler';
import type { TS } from '../../static/compiler';
import type { FactCollector } from '../../static/facts/collect';
import type { ActiveRule } from '../plan/active-rules';
import type { VisitorContext } from '../rule/rule';
import { kindOf } from '../rule/syntax-kind';
import type { FileResult, RuleFailure } from './file-result';
import { RuleVisit, visitorToolsOf } from './rule-visit';

interface Listener {
  readonly active: ActiveRule;
  /** The rule's place among those that are on. */
  readonly index: number;
  readonly wrapped: boolean;
  readonly visitor: (node: unknown, context: VisitorContext<unknown, unknown>) => unknown;
}

/** The visitors of all rules, by syntax kind. */
type Listeners = readonly (readonly Listener[] | undefined)[];

export function listenersOf(rules: readonly ActiveRule[]): Listeners {
  const listeners = Array.from<Listener[] | undefined>({ length: ts.SyntaxKind.Count });
  for (const [index, active] of rules.entries()) {
    for (const wrapped of [false, true]) {
      const visitors = wrapped ? active.rule.visitors : active.rule.compilerVisitors;
      for (const [key, visitor] of Object.entries(visitors ?? {})) {
        const kind = kindOf(key);
        if (kind === undefined) continue;
        (listeners[kind] ??= []).push({ active, index, wrapped, visitor: visitor.bind(visitors) });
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

/** A rule on its way through one file. */
interface Pass {
  readonly active: ActiveRule;
  readonly visit: RuleVisit;
  error: string | undefined;
  /** The last node whose children it left out. */
  skipped: TS.Node | undefined;
}

type Yield = Pick<FileResult, 'findings' | 'states' | 'failures'>;

/** The one walk of a file, shared by the fact collector and every rule. */
export function walk({ file, nodes, collector, listeners, wrap }: Walk): Yield {
  const tools = visitorToolsOf(collector.tools);
  const passes: Pass[] = [];
  const passAt: (Pass | undefined)[] = [];

  function call({ active, index, wrapped, visitor }: Listener, node: TS.Node): void {
    let pass = passAt[index];
    if (!pass) {
      const visit = new RuleVisit(active, file, tools);
      passes.push((pass = passAt[index] = { active, visit, error: undefined, skipped: undefined }));
    }
    if (pass.error !== undefined || (pass.skipped && isBelow(node, pass.skipped))) return;
    try {
      const answer = visitor(wrapped ? wrap(node) : node, pass.visit);
      if (answer === 'skip') pass.skipped = node;
      else if (answer) refusePromise(answer);
    } catch (error) {
      pass.error = messageOf(error);
    }
  }

  // Indexed loops, since most of this runs before V8 has optimised it.
  for (let position = 0; position < nodes.length; position++) {
    const node = nodes[position]!;
    collector.visit(node);
    const interested = listeners[node.kind];
    if (!interested) continue;
    for (let next = 0; next < interested.length; next++) call(interested[next]!, node);
  }
  return yieldOf(file, passes);
}

function yieldOf(file: string, passes: readonly Pass[]): Yield {
  const states: Record<string, unknown> = {};
  const failures: RuleFailure[] = [];
  for (const { active, visit, error } of passes) {
    const ruleId = active.rule.meta.id;
    try {
      const state = error === undefined ? visit.finalState() : undefined;
      if (state !== undefined) states[ruleId] = state;
      if (error !== undefined) failures.push({ ruleId, error, file });
    } catch (thrown) {
      failures.push({ ruleId, error: messageOf(thrown), file });
    }
  }
  return { states, findings: passes.flatMap(({ visit }) => visit.findings), failures };
}

/** For a node that comes after `outer` in the walk. */
function isBelow(node: TS.Node, outer: TS.Node): boolean {
  return node !== outer && node.end <= outer.end;
}

function refusePromise(result: unknown): void {
  if (typeof result !== 'object' || result === null || !('then' in result)) return;
  // Its rejection would otherwise end the process.
  Promise.resolve(result).catch(() => undefined);
  throw new TypeError('A visitor cannot be async. Collect into the state, and await in judge().');
}
