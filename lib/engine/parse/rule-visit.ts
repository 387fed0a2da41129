import type { Location } from '../../model/location';
import type { TS } from '../../static/compiler';
import type { NodeTools } from '../../static/facts/tools';
import { throughJson } from '../rule/plain-data';
import type { ActiveRule } from '../plan/active-rules';
import type { VisitorContext } from '../rule/rule';
import { rawFindingOf } from '../rule/raw-finding';
import type { Place, RawFinding } from '../rule/raw-finding';

type Target = Parameters<VisitorContext['report']>[0];

type Tools = Omit<VisitorContext, 'filePath' | 'state' | 'options' | 'report'>;

/** What the contexts of all rules share in one file. */
export function visitorToolsOf(tools: NodeTools): Tools {
  return {
    locate: (node) => tools.locate(unwrap(node)),
    describe: (node) => tools.describe(unwrap(node)),
    describeType: (node) => tools.describeType(unwrap(node)),
    ownerOf: (node) => tools.ownerOf(unwrap(node)),
    localDeclarationOf: (node) => tools.localDeclarationOf(unwrap(node)),
  };
}

/** One rule's pass over one file. A class, because an object literal with a getter is slow to make. */
export class RuleVisit implements VisitorContext<unknown, unknown> {
  readonly findings: RawFinding[] = [];
  readonly options: unknown;
  // Not methods, so that a visitor can take them out of its context.
  readonly report: VisitorContext['report'];
  readonly locate: Tools['locate'];
  readonly describe: Tools['describe'];
  readonly describeType: Tools['describeType'];
  readonly ownerOf: Tools['ownerOf'];
  readonly localDeclarationOf: Tools['localDeclarationOf'];
  private madeState: unknown;

  constructor(
    private readonly active: ActiveRule,
    readonly filePath: string,
    tools: Tools,
  ) {
    this.options = active.options;
    this.report = (target, problem) => {
      this.findings.push(rawFindingOf(active.rule.meta.id, placeOf(target, tools), problem));
    };
    this.locate = tools.locate;
    this.describe = tools.describe;
    this.describeType = tools.describeType;
    this.ownerOf = tools.ownerOf;
    this.localDeclarationOf = tools.localDeclarationOf;
  }

  get state(): unknown {
    return (this.madeState ??= this.active.rule.createState?.());
  }

  /** Undefined unless a visitor asked for it. */
  finalState(): unknown {
    const { active, madeState } = this;
    return active.isCustom && madeState !== undefined ? throughJson(madeState) : madeState;
  }
}

function unwrap(node: Exclude<Target, Location>): TS.Node {
  return 'compilerNode' in node ? node.compilerNode : node;
}

function placeOf(target: Target, tools: Tools): Place {
  if (typeof target !== 'object' || target === null) {
    throw new TypeError('report() needs a node or a location first, then the problem.');
  }
  if (!('compilerNode' in target || 'kind' in target)) return { at: target };
  const node = unwrap(target);
  const { class: id, member } = tools.ownerOf(node) ?? {};
  const owner = id?.replace(/^.*#|@\d+$/g, '');
  return { at: tools.locate(node), owner, subject: member ? `${owner}.${member}` : owner };
}
