import { libraryId, stringToken, type Token } from '../../model/token';
import { describedPackage, PACKAGES } from '../packages';

/** What to do when a token of the package is missing. A token is a class's name, or the string itself. */
export interface RemediesAspect {
  /** The import that brings the token, as it would be written. */
  readonly importFor?: (token: string) => string | undefined;
  /** What a token stands for, where it is made from names that the app chose. */
  readonly namedBy?: (token: string) => Named | undefined;
  /** A sentence for each token that no import brings. */
  readonly remedies?: Readonly<Record<string, string>>;
}

/** A queue, a model, a `connection`… The default connection has the empty name. */
export interface Named {
  readonly kind: string;
  readonly name: string;
  readonly connection?: string;
}

export function libraryImportFor(token: Token): string | undefined {
  return describedPackage(token.package).importFor?.(textOf(token));
}

/** Reads tokens as the package of this one spells them. */
export function namesLike({ package: from }: Token): (token: Token) => Named | undefined {
  const { namedBy } = describedPackage(from);
  return (token) => (token.package ? namedBy?.(textOf(token)) : undefined);
}

/** A string token's name is in quotes. */
function textOf({ kind, name }: Token): string {
  return kind === 'string' ? name.slice(1, -1) : name;
}

export function libraryRemedyFor({ id }: Token): string | undefined {
  for (const [packageName, { remedies = {} }] of PACKAGES)
    for (const [token, remedy] of Object.entries(remedies))
      if (id === libraryId(packageName, token) || id === stringToken(token).id) return remedy;
  return undefined;
}
