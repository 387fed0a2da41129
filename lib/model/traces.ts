import { append } from './collections';
import type { EntryPointKind } from './entry-points';
import type { EnhancerKind } from './handlers';

/** What one app's entry points call. Each method is listed once, and calls refer to it by index. */
export interface CallGraph {
  /** The root module. */
  readonly app: string;
  /** Where the app is created, which tells namesakes apart. */
  readonly filePath?: string;
  readonly line?: number;
  readonly entries: readonly TracedEntry[];
  readonly methods: readonly TracedMethod[];
}

export interface TracedEntry {
  readonly id: string;
  readonly kind: EntryPointKind;
  /** `GET /users`, `order.paid`. */
  readonly name: string;
  readonly handler: TracedCall;
  /** Its middleware, guards, their strategies, interceptors, pipes and filters, in that order. */
  readonly enhancers: readonly TracedCall[];
}

/** A method as one provider runs it, or a function. */
export interface TracedMethod {
  readonly filePath: string;
  readonly line: number;
  readonly endLine?: number;
  readonly parameters?: readonly { readonly name: string; readonly type: string | null }[];
  readonly returnType?: string;
  readonly calls: readonly TracedCall[];
}

/** `service`, `repository`: a provider's method. `method`: another class's. `dispatch`: an event, job or message is sent. */
export type CallType =
  | EnhancerKind
  | 'middleware'
  | 'strategy'
  | 'handler'
  | 'service'
  | 'repository'
  | 'method'
  | 'function'
  | 'query'
  | 'http'
  | 'dispatch'
  | 'library'
  | 'unresolved';

export interface TracedCall {
  readonly type: CallType;
  readonly className?: string;
  readonly methodName: string;
  /** In the caller's file. */
  readonly callSiteLine?: number;
  /** The index of the app's method that it enters. */
  readonly method?: number;
  readonly package?: string;
  /** For a query. */
  readonly entity?: string;
  readonly writes?: boolean;
  /** For a dispatch: what is sent, and the handlers that are sure to get it. */
  readonly channel?: string;
  readonly receivers?: readonly TracedCall[];
  /** Its provider is there only under a condition. */
  readonly conditional?: boolean;
}

/** A call in a tree. */
export interface TraceNode {
  readonly call: TracedCall;
  /** The file of the call. */
  readonly callerFile?: string;
  readonly children: TraceNode[];
  /** Its method's calls are at another node, which may be one above it. */
  expandedElsewhere?: true;
  /** Its calls were left out for the tree's size. */
  truncated?: true;
}

const MAX_NODES = 5000;
const MAX_DEPTH = 64;

/** The calls as trees, with each method opened once, where it is nearest to a root. */
export function treesOf(
  { methods }: CallGraph,
  roots: readonly TracedCall[],
): { nodes: TraceNode[]; truncated: boolean } {
  const nodes = roots.map((call): TraceNode => ({ call, children: [] }));
  const queue = nodes.map((node) => ({ node, depth: 0 }));
  const opened = new Set<TracedMethod>();
  for (const { node, depth } of queue) {
    const method = node.call.method === undefined ? undefined : methods[node.call.method];
    const calls = method?.calls ?? node.call.receivers ?? [];
    if (calls.length === 0) continue;
    if (method && opened.has(method)) node.expandedElsewhere = true;
    else if (depth === MAX_DEPTH || queue.length + calls.length > MAX_NODES) node.truncated = true;
    else {
      if (method) opened.add(method);
      for (const call of calls) {
        const child = { call, callerFile: method?.filePath, children: [] };
        node.children.push(child);
        queue.push({ node: child, depth: depth + 1 });
      }
    }
  }
  return { nodes, truncated: queue.some(({ node }) => node.truncated) };
}

/** A class of the app, or an entity, with the entry points that reach it. */
export interface Reached {
  readonly kind: 'class' | 'entity';
  readonly name: string;
  /** It tells namesakes apart. */
  readonly filePath?: string;
  readonly ways: Way[];
}

export interface Way {
  readonly entry: TracedEntry;
  /** The shortest chain of calls, from the entry point on. */
  readonly calls: readonly TracedCall[];
}

/** The reverse of the traces. It has no bound, since it visits each method once for an entry point. */
export function reachedIn({ entries, methods }: CallGraph): Reached[] {
  const ways = new Map<string, Way[]>();
  for (const entry of entries) {
    const seen = new Set<string | TracedMethod>();
    const isNew = (one: string | TracedMethod): boolean => !seen.has(one) && !!seen.add(one);
    const queue = [entry.handler, ...entry.enhancers].map((call) => [call]);
    for (const calls of queue) {
      const { method: index, className, entity, receivers = [] } = calls.at(-1)!;
      const method = index === undefined ? undefined : methods[index];
      const target = entity
        ? ['entity', entity]
        : method && className && ['class', className, method.filePath];
      const key = target && JSON.stringify(target);
      if (key && isNew(key)) append(ways, key, { entry, calls });
      for (const call of method && isNew(method) ? method.calls : receivers)
        queue.push([...calls, call]);
    }
  }
  return [...ways.keys()].sort().map((key) => {
    const [kind, name, filePath] = JSON.parse(key) as [Reached['kind'], string, string?];
    return { kind, name, filePath, ways: ways.get(key)! };
  });
}
