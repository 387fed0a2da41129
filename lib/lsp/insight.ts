// What TypeScript cannot tell: which provider Nest gives, and where a route ends up.
import type { Hover, Location as Target, Position } from 'vscode-languageserver';
import type { Place } from '../editor/source-text';
import { createApp } from '../model/app';
import { memoizeWeakly, uniqueBy } from '../model/collections';
import type { Injection, ProviderNode } from '../model/modules';
import type { App, Resolution } from '../model/queries';
import { SOURCE_FILE } from '../static/project/paths';
import { memberIn, subjectAt } from './cursor';
import type { Subject } from './cursor';
import { describeEntry, describeInjection, MARKUPS } from './words';
import type { Markup } from './words';
import type { Workspace } from './workspace';

/** What one consumer gets. A class that two modules list is two consumers. */
export interface Given {
  readonly app: App;
  readonly consumer: ProviderNode;
  readonly injection: Injection;
  readonly resolution: Resolution;
  /** The provider that is found, and those that `useExisting` leads on to. */
  readonly chain: readonly ProviderNode[];
}

interface Focus extends Subject {
  readonly apps: readonly App[];
  /** Whether the place starts within the declaration. */
  holds(file: string, place: Place): boolean;
}

const appOf = memoizeWeakly(createApp);

export function hoverAt(
  workspace: Workspace,
  file: string,
  position: Position,
  kind: keyof typeof MARKUPS,
): Hover | null {
  const focus = focusAt(workspace, file, position);
  if (!focus || focus.member) return null;
  const markup = MARKUPS[kind];
  const blocks = focus.isMethod ? entriesIn(workspace, focus, markup) : injectionsIn(focus, markup);
  const written = blocks.map(([head, ...facts]) =>
    [head, ...facts.map((one) => `- ${one}`)].join('\n'),
  );
  const value = [...new Set(written)].join('\n\n');
  const range = workspace.files.textOf(file).rangeOf(focus.word);
  return value ? { contents: { kind, value }, range } : null;
}

/** The class that Nest constructs, or its member. For a value or a factory, where it is provided. */
export function implementationsAt(
  workspace: Workspace,
  file: string,
  position: Position,
): Target[] {
  const { files } = workspace;
  const focus = focusAt(workspace, file, position);
  if (!focus || focus.isMethod) return [];
  const targets = givenIn(focus).flatMap(({ app, chain }) => {
    const provider = chain.at(-1);
    if (!provider) return [];
    const classes = app.lineageOf(provider).flatMap(({ at }) => at ?? []);
    const { member } = focus;
    if (member === undefined) {
      const at =
        app.classOf(provider)?.at ?? provider.at ?? app.module(provider.module).dynamic?.at;
      const range = at && files.textOf(at.file).underline(at);
      return at && range ? { uri: files.uriOf(at.file), range } : [];
    }
    for (const at of classes) {
      const text = files.textOf(at.file);
      const start = text.scanned.offsetAt(at.line, at.column);
      const span = memberIn(at.file, text.scanned.text, start, member);
      const range = span && text.rangeOf(span);
      if (range) return { uri: files.uriOf(at.file), range };
    }
    return [];
  });
  return uniqueBy(targets, (target) => JSON.stringify(target));
}

function focusAt(
  { files, projects }: Workspace,
  file: string,
  position: Position,
): Focus | undefined {
  const text = files.textOf(file);
  const offset = text.offsetAt(position);
  const apps = projects.flatMap(({ diagnosis }) => diagnosis?.apps.map(appOf) ?? []);
  if (offset === undefined || apps.length === 0 || !SOURCE_FILE.test(file)) return undefined;
  const subject = subjectAt(file, text.scanned.text, offset);
  if (!subject) return undefined;
  const holds = (other: string, { line, column }: Place): boolean => {
    if (!other || files.realPath(other) !== files.realPath(file)) return false;
    const start = text.scanned.offsetAt(line, column);
    return start >= subject.declaration.start && start < subject.declaration.end;
  };
  return { ...subject, apps, holds };
}

function givenIn({ apps, holds }: Focus): Given[] {
  const all = apps.flatMap((app) =>
    app.builtProviders.flatMap((consumer) =>
      consumer.injections
        .filter(({ at }) => at && holds(at.file, at))
        .map((injection): Given => {
          const resolution = app.wiring.dependencyOf(consumer, injection);
          return { app, consumer, injection, resolution, chain: chainOf(app, resolution) };
        }),
    ),
  );
  // A module that no app imports has a say only where no app has the class.
  const started = all.filter(({ app }) => app.model.kind !== 'library');
  return started.length > 0 ? started : all;
}

function chainOf({ wiring }: App, first: Resolution): ProviderNode[] {
  const chain: ProviderNode[] = [];
  for (let next = first; next.status === 'found' && !chain.includes(next.provider);) {
    const { provider } = next;
    chain.push(provider);
    const [target] = provider.injections;
    if (provider.kind !== 'alias' || !target) break;
    next = wiring.dependencyOf(provider, target);
  }
  return chain;
}

function injectionsIn(focus: Focus, markup: Markup): string[][] {
  const described = givenIn(focus).map((given) => ({
    given,
    lines: describeInjection(given, markup),
  }));
  const differ = new Set(described.map(({ lines }) => lines.join())).size > 1;
  return described.map(({ given: { app, consumer }, lines }) => {
    const where = [consumer.name, app.module(consumer.module).name].map(markup.code).join(' in ');
    return differ ? [...lines, `For ${where}`] : lines;
  });
}

function entriesIn({ projects }: Workspace, { apps, holds }: Focus, markup: Markup): string[][] {
  const serving = apps.filter(({ model }) =>
    model.handlers.some(({ at }) => at && holds(at.file, at)),
  );
  const isHere = ({ filePath, line }: { filePath: string; line: number }): boolean =>
    holds(filePath, { line, column: Infinity }) || holds(filePath, { line, column: 1 });
  const started = serving.filter(({ model }) => model.kind === 'http');
  const isComputed = started.some(
    (app) => !app.knows('prefix') || !app.knows('prefixExclusions') || !app.knows('versioning'),
  );
  const caveat =
    started.length === 0
      ? 'No app is seen to serve it.'
      : isComputed
        ? 'The source does not tell the whole prefix or version.'
        : undefined;
  return projects.flatMap(({ diagnosis }) => {
    const { endpoints = [], operations = [] } = diagnosis?.report.endpoints ?? {};
    return [
      ...endpoints
        .filter(isHere)
        .map((one) =>
          describeEntry(`${one.httpMethod} ${one.routePath}`, one.access, caveat, markup),
        ),
      ...operations
        .filter(isHere)
        .map((one) => describeEntry(`${one.kind} ${one.name}`, one.access, undefined, markup)),
    ];
  });
}
