import type { AppModel } from '../../model/app-model';
import type { Token } from '../../model/token';
import type { Identities } from './identities';
import type { ClassReader } from './written';

/** What each step of a merge works with. */
export interface Witnesses {
  readonly container: AppModel;
  /** The source app that knows most about the container's modules. */
  readonly source?: AppModel;
  readonly ids: Identities;
  /** Absent without sources. */
  readonly read?: ClassReader;
}

/** The container's token under the source's id, with the source's account of why it was lost. */
export function mergeToken({ ids }: Witnesses, seen: Token, written: Token | undefined): Token {
  const token = ids.token(seen);
  if (token.kind === 'erased' || token.kind === 'undefined') {
    return { ...token, erasure: written?.erasure, cycle: written?.cycle };
  }
  return token.id === written?.id ? { ...token, package: token.package ?? written.package } : token;
}
