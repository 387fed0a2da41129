import type { VNode } from 'preact';
import { NEUTRAL_VERSION } from '../../../model/handlers';
import type { App } from '../../../model/queries';
import { Notice, Tag, rowLink, usePaged } from '../parts/basics';
import { hrefWith } from '../shell/address';
import type { Entry } from './entries';

interface Props {
  readonly app: App;
  readonly entries: readonly Entry[];
  readonly selected?: Entry;
}

export function RouteTable({ app, entries, selected }: Props): VNode {
  const [shown, more] = usePaged(entries, selected);
  const guardsOf = ({ handler }: Entry): string => {
    const names = app
      .enhancersOf(handler, 'guard')
      .map((guard) => app.classOf(guard)?.name ?? guard.name);
    return names.join(', ') || (app.knowsEnhancersOf(handler, 'guard') ? 'none' : 'unknown');
  };
  return (
    <>
      {!(app.knows('prefix') && app.knows('versioning')) && (
        <Notice tone="info">
          The global prefix or versioning is not known, so real paths may be longer.
        </Notice>
      )}
      <table class="routes">
        <thead>
          <tr>
            <th title="The order in which the router tries them">#</th>
            <th>Method</th>
            <th>Path</th>
            <th class="wide-only">Handler</th>
            <th class="wide-only">Guards</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((entry) => (
            <tr key={`${entry.order} ${entry.key}`} class={entry === selected ? 'selected' : ''}>
              <td class="muted">{entry.order}</td>
              <td class={`method ${entry.method}`}>{entry.method}</td>
              <td>
                <a {...rowLink(hrefWith({ route: entry.key, url: undefined }), entry === selected)}>
                  {entry.path}
                </a>{' '}
                <RouteTags app={app} entry={entry} />
              </td>
              <td class="wide-only">{entry.handler.name}</td>
              <td class="wide-only muted">{guardsOf(entry)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </>
  );
}

export function RouteTags({ app, entry: { route, fault } }: { app: App; entry: Entry }): VNode {
  const inPath = app.model.settings.versioning?.type === 'uri';
  const versions = (inPath ? [] : (route?.versions ?? [])).map((one) =>
    one === NEUTRAL_VERSION ? 'any version' : `version ${one}`,
  );
  return (
    <>
      {[...versions, ...(route?.hosts ?? [])].map((text) => [<Tag>{text}</Tag>, ' '])}
      {fault && <Tag tone="error">{fault.label}</Tag>}
    </>
  );
}
