import type { Access } from '../model/access';
import { uniqueBy } from '../model/collections';
import type { Operation, Report } from '../model/report';
import { printable } from './text';

/** A line of `--routes`. It has no path on disk and no line, so it changes only when the app does. */
export interface RouteRow {
  readonly kind: 'http' | Operation['kind'];
  /** `GET /users`, `Query user`, or the message's pattern. */
  readonly name: string;
  /** `UsersController.findAll`. */
  readonly handler: string;
  /** A monorepo's project. */
  readonly project?: string;
  readonly access: Access;
}

const KINDS = ['http', 'graphql', 'websocket', 'message', 'event'];
const UNSERVED: Access = {
  level: 'unknown',
  guards: [],
  requires: [],
  reason: 'No app is seen to load it.',
};

/** Routes by path and then method, and after them the other kinds by name. */
export function routeRowsOf({ endpoints: all }: Report, project?: string): RouteRow[] {
  const rows = [
    ...(all?.endpoints ?? []).map((one): RouteRow => ({
      kind: 'http',
      name: `${one.httpMethod} ${one.routePath}`,
      handler: `${one.controllerClass}.${one.handlerMethod}`,
      project,
      access: one.access ?? UNSERVED,
    })),
    ...(all?.operations ?? []).map(
      ({ kind, name, handlerClass, handlerMethod, access }): RouteRow => ({
        kind,
        name,
        handler: `${handlerClass}.${handlerMethod}`,
        project,
        access,
      }),
    ),
  ];
  const keyOf = (row: RouteRow): string =>
    [
      KINDS.indexOf(row.kind),
      row.kind === 'http' ? row.name.replace(/^\S+/, '') : '',
      JSON.stringify(row),
    ].join('\0');
  const keyed = rows.map((row) => ({ row, key: keyOf(row) }));
  return uniqueBy(keyed, ({ key }) => key)
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ row }) => row);
}

/** The columns have fixed widths, so that a long new route changes no other line. */
export function formatRoutes(rows: readonly RouteRow[]): string {
  if (rows.length === 0) return 'No routes.';
  return rows
    .flatMap(({ kind, name, project, access }, index) => {
      const called =
        kind === 'http' ? name.replace(/^\S+/, (method) => method.padEnd(7)) : `${kind} ${name}`;
      const line = `${access.level.padEnd(10)}  ${called.padEnd(52)}  ${protectionOf(access)}`;
      const isFirst = project !== rows[index - 1]?.project;
      return [...(isFirst ? [`# ${project}`] : []), line.trimEnd()];
    })
    .map(printable)
    .join('\n');
}

export function protectionOf({ guards, requires, openedBy }: Access): string {
  return [
    ...guards.filter(({ effect }) => effect !== 'none').map(({ name }) => name),
    ...requires.map(({ decorator, values }) => `@${decorator}(${values.join(', ')})`),
    ...(openedBy ? [`@${openedBy}()`] : []),
  ].join(' ');
}
