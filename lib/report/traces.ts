import { groupBy } from '../model/collections';
import type { Endpoint, Report } from '../model/report';
import { treesOf } from '../model/traces';
import type { CallGraph, TracedCall, TraceNode } from '../model/traces';
import { placeOf } from './paths';
import { printable } from './text';

export function nameOfCall({ className, methodName }: TracedCall): string {
  return `${className ? `${className}.` : ''}${methodName}()`;
}

/** What the name of a node's call does not say. */
export function notesOn({ call, expandedElsewhere, truncated }: TraceNode): string[] {
  const notes = [
    meaningOf(call),
    call.conditional && 'conditional',
    expandedElsewhere && 'opened elsewhere',
    truncated && 'cut short',
  ];
  return notes.filter((note) => typeof note === 'string');
}

function meaningOf(call: TracedCall): string | undefined {
  switch (call.type) {
    case 'query':
      return `${call.writes ? 'writes' : 'reads'} ${call.entity ?? 'the database'}`;
    case 'dispatch':
      return `sends ${call.channel}`;
    case 'http':
      return 'HTTP request';
    case 'library':
      return call.package;
    case 'unresolved':
      return 'not followed';
    case 'service':
    case 'repository':
    case 'method':
    case 'function':
      return undefined;
    default:
      return call.method === undefined ? `${call.type}, not followed` : call.type;
  }
}

/** A method of the app is placed where it is declared, and any other call where it is made. */
export function spotOf(
  { methods }: CallGraph,
  { call, callerFile }: TraceNode,
): { filePath?: string; line?: number } {
  if (call.method !== undefined) return methods[call.method]!;
  return { filePath: callerFile, line: call.callSiteLine };
}

export function formatTraces({ traces = [], project }: Report): string {
  const blocks = traces.flatMap((graph) => {
    const linesOf = (node: TraceNode, indent: string): string[] => {
      const notes = notesOn(node).map((note) => `[${note}]`);
      const place = placeOf(spotOf(graph, node), project.root);
      return [
        indent + [nameOfCall(node.call), ...notes, place].join('  ').trimEnd(),
        ...node.children.flatMap((child) => linesOf(child, `${indent}  `)),
      ];
    };
    return graph.entries.map(({ kind, name, handler, enhancers }) => {
      const title = kind === 'http' ? name : `${kind} ${name}`;
      const { nodes } = treesOf(graph, [handler, ...enhancers]);
      const lines = nodes.flatMap((node) => linesOf(node, '  '));
      return [traces.length > 1 ? `${title} (${graph.app})` : title, ...lines];
    });
  });
  return blocks.map((lines) => lines.map(printable).join('\n')).join('\n\n') || 'No entry points.';
}

/** The report for `--traces --json`: each route has its trace, in nestjs-doctor's fields. */
export function withDependencies(report: Report): Report {
  if (!report.endpoints) return report;
  const byHandler = groupBy(
    (report.traces ?? []).flatMap((graph) => graph.entries.map((entry) => ({ graph, entry }))),
    ({ graph, entry: { handler } }) =>
      [handler.className, handler.methodName, graph.methods[handler.method!]?.filePath].join(),
  );
  const filled = (endpoint: Endpoint): Endpoint => {
    const { controllerClass, handlerMethod, filePath, httpMethod, routePath } = endpoint;
    const all = byHandler.get([controllerClass, handlerMethod, filePath].join());
    const isIt = (name: string): boolean => name === `${httpMethod} ${routePath}`;
    const found = all?.find(({ entry }) => entry.name.split(', ').some(isIt)) ?? all?.[0];
    if (!found) return endpoint;
    const { graph, entry } = found;
    const own = treesOf(graph, [entry.handler]);
    const around = treesOf(graph, entry.enhancers);
    return Object.assign(
      { ...endpoint },
      {
        dependencies: dependenciesOf(graph, own.nodes[0]!.children),
        enhancers: dependenciesOf(graph, around.nodes),
        truncated: own.truncated || around.truncated || undefined,
      },
    );
  };
  const endpoints = report.endpoints.endpoints.map(filled);
  return { ...report, endpoints: { ...report.endpoints, endpoints } };
}

function dependenciesOf(graph: CallGraph, nodes: readonly TraceNode[]): object[] {
  return nodes.map((node, order) => {
    const { method: index, receivers, className = null, ...call } = node.call;
    const method = index === undefined ? undefined : graph.methods[index];
    const { filePath = '', line = 0 } = spotOf(graph, node);
    return {
      className,
      ...call,
      filePath,
      line,
      endLine: method?.endLine ?? line,
      order,
      parameters: method?.parameters ?? [],
      returnType: method?.returnType ?? null,
      expandedElsewhere: node.expandedElsewhere,
      truncated: node.truncated,
      dependencies: dependenciesOf(graph, node.children),
    };
  });
}
