import type { VNode } from 'preact';
import { NEUTRAL_VERSION } from '../../../model/handlers';
import type { App } from '../../../model/queries';
import { protectionOf } from '../../../report/routes';
import { Notice, Tag, breakable, rowLink, usePaged } from '../parts/basics';
import type { Tone } from '../parts/tones';
import { hrefWith } from '../shell/address';
import type { Entry } from './entries';
import { knowsPaths } from './request';
import { levelOf, type Level } from './selection';

const TONES: Readonly<Partial<Record<Level, Tone>>> = {
  open: 'warning',
  'signed-in': 'info',
  restricted: 'good',
};

interface Props {
  readonly app: App;
  readonly entries: readonly Entry[];
  readonly selected?: Entry;
}

export function RouteTable({ app, entries, selected }: Props): VNode {
  const [shown, more] = usePaged(entries, selected);
  return (
    <>
      {!knowsPaths(app) && app.servedRoutes.length > 0 && (
        <Notice tone="info">
          The global prefix or versioning is not known, so real paths may be longer.
        </Notice>
      )}
      <table class="routes">
        <thead>
          <tr>
            <th title="The order in which the router tries them">#</th>
            <th>Method</th>
            <th>Path or name</th>
            <th>Access</th>
            <th class="handler">Handler</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((entry) => (
            <tr key={`${entry.order} ${entry.key}`} class={entry === selected ? 'selected' : ''}>
              <td class="muted">{entry.order}</td>
              <td class={`method ${entry.method}`}>{entry.method}</td>
              <td>
                <a {...rowLink(hrefWith({ route: entry.key, url: undefined }), entry === selected)}>
                  {breakable(entry.name)}
                </a>{' '}
                <RouteTags app={app} entry={entry} />
              </td>
              <td>
                <AccessSummary entry={entry} />
              </td>
              <td class="handler muted">{breakable(entry.called.name)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </>
  );
}

export function AccessSummary({ entry }: { entry: Entry }): VNode {
  const level = levelOf(entry);
  return (
    <span class="access">
      <Tag tone={TONES[level]}>{level}</Tag> {entry.access && breakable(protectionOf(entry.access))}
    </span>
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
