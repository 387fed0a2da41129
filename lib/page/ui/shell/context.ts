import { createContext } from 'preact';
import type { Finding } from '../../../model/finding';
import type { PageData } from '../../protocol';
import type { Params } from './address';

export interface TabProps {
  readonly data: PageData;
  /** Those meant to be shown, the worst first. */
  readonly findings: readonly Finding[];
  readonly params: Params;
  /** The diagnosis may not hold any more. */
  readonly isStale?: boolean;
}

/** What a link to a file needs. */
export const Workspace = createContext({ root: '/', editor: 'vscode' });
