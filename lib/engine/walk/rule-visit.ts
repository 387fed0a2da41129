import type { Location } from '../../model/location';
import type { TS } from '../../static/compiler';
import type { NodeTools } from '../../static/facts/tools';
import type { ActiveRule } from '../plan/active-rules';
import type { VisitorContext } from '../rule';
import { sightingOf } from '../sighting';
import type { Place, Sighting } from '../sighting';

type Target = Parameters<VisitorContext['report']>[0];

/** One rule's pass over one file. */
export interface RuleVisit {
  readonly context: VisitorContext<unknown, unknown>;
  readonly sightings: readonly Sighting[];
  /** Undefined unless a visitor asked for it. */
  finalState(): unknown;
}

export function startVisit(active: ActiveRule, filePath: string, tools: NodeTools): RuleVisit {
  const sightings: Sighting[] = [];
  let state: unknown;
  return {
    sightings,
    finalState: () => (active.isCustom && state !== undefined ? throughJson(state) : state),
    context: {
      filePath,
      options: active.options,
      get state() {
        return (state ??= active.rule.createState?.());
      },
      report(target, problem) {
        sightings.push(sightingOf(active.rule.meta.id, placeOf(target, tools), problem));
      },
      locate: (node) => tools.locate(unwrap(node)),
      describe: (node) => tools.describe(unwrap(node)),
      describeType: (node) => tools.describeType(unwrap(node)),
      ownerOf: (node) => tools.ownerOf(unwrap(node)),
      localDeclarationOf: (node) => tools.localDeclarationOf(unwrap(node)),
    },
  };
}

function unwrap(node: Exclude<Target, Location>): TS.Node {
  return 'compilerNode' in node ? node.compilerNode : node;
}

function placeOf(target: Target, tools: NodeTools): Place {
  if (typeof target !== 'object' || target === null) {
    throw new TypeError('report() needs a node or a location first, then the problem.');
  }
  if (!('compilerNode' in target || 'kind' in target)) return { at: target };
  const node = unwrap(target);
  const { class: id, member } = tools.ownerOf(node) ?? {};
  const owner = id?.replace(/^.*#|@\d+$/g, '');
  return { at: tools.locate(node), owner, subject: member ? `${owner}.${member}` : owner };
}

/** A copy that is the same whether or not the result comes from a cache. */
export function throughJson(state: unknown): unknown {
  const text = JSON.stringify(state, (key, value: unknown) => {
    if (isPlain(value)) return value;
    const where = key === '' ? 'it' : `"${key}"`;
    throw new TypeError(
      `The state must be plain JSON, but ${where} is not. Use arrays and objects.`,
    );
  });
  return JSON.parse(text);
}

function isPlain(value: unknown): boolean {
  if (typeof value === 'function') return false;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
