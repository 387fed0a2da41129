import { libraryId, stringToken, type Token } from '../../model/token';
import { describedPackage, PACKAGES } from '../packages';

/** What to do when a token of the package is missing. A token is a class's name, or the string itself. */
export interface RemediesAspect {
  /** The import that brings the token, as it would be written. */
  readonly importFor?: (token: string) => string | undefined;
  /** A sentence for each token that no import brings. */
  readonly remedies?: Readonly<Record<string, string>>;
}

export function libraryImportFor({ kind, name, package: from }: Token): string | undefined {
  // A string token's name is in quotes.
  return describedPackage(from).importFor?.(kind === 'string' ? name.slice(1, -1) : name);
}

export function libraryRemedyFor({ id }: Token): string | undefined {
  for (const [packageName, { remedies = {} }] of PACKAGES)
    for (const [token, remedy] of Object.entries(remedies))
      if (id === libraryId(packageName, token) || id === stringToken(token).id) return remedy;
  return undefined;
}
