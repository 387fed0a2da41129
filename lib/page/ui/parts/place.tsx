import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Location } from '../../../model/location';
import { placeOf } from '../../../report/paths';
import { Workspace } from '../shell/context';
import { breakable } from './basics';

export const EDITORS = {
  vscode: 'VS Code',
  cursor: 'Cursor',
  zed: 'Zed',
  webstorm: 'WebStorm',
  idea: 'IntelliJ',
};

interface Spot {
  readonly filePath?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A file and line, as a link that opens the editor there. A `short` one leaves out the folders. */
export function Place({
  at,
  short,
}: {
  at: Spot | Location | undefined;
  short?: boolean;
}): VNode | null {
  const { root, editor } = useContext(Workspace);
  const spot = at && 'file' in at ? { filePath: at.file, line: at.line, column: at.column } : at;
  if (!spot?.filePath) return null;
  const place = placeOf({ filePath: spot.filePath, line: spot.line }, root);
  return (
    <a class="place" href={editorUrl(editor, spot)} title={`Open ${place} in the editor`}>
      {breakable(short ? place.replace(/.*\//, '') : place)}
    </a>
  );
}

function editorUrl(editor: string, { filePath = '', line, column }: Spot): string {
  // The app shares this origin's storage, so the stored scheme is not taken on trust.
  const scheme = Object.hasOwn(EDITORS, editor) ? editor : 'vscode';
  if (scheme === 'webstorm' || scheme === 'idea') {
    return `${scheme}://open?file=${encodeURIComponent(filePath)}&line=${line || 1}`;
  }
  const path = encodeURI(filePath.replace(/^\//, '')).replace(/[?#]/g, encodeURIComponent);
  return `${scheme}://file/${path}:${line || 1}:${column || 1}`;
}
