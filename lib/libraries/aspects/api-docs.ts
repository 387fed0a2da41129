import { describedPackage } from '../packages';

/** How a package makes and serves an OpenAPI document. */
export interface ApiDocsAspect {
  readonly apiDocs?: ApiDocs;
}

/** The position of the argument that names a security scheme, and the name without it. */
export type SchemeName = readonly [position: number, fallback?: string];

export interface ApiDocs {
  readonly builder: string;
  /** It takes the app, what the builder built, and options. */
  readonly create: string;
  /** It takes a path, the app, the document or its factory, and options. */
  readonly serve: string;
  /** The builder's methods that define a security scheme. */
  readonly defines: Readonly<Record<string, SchemeName>>;
  /** The decorators, and the builder's method, that ask for one, with the method that would define it. */
  readonly requires: Readonly<
    Record<string, { readonly name: SchemeName; readonly definedBy: string }>
  >;
  readonly addsServer: string;
  readonly options: Readonly<Record<'modules' | 'omitsPrefix' | 'servesBelowPrefix', string>>;
  /** Decorators that describe a parameter by its `name`. */
  readonly parameters: Readonly<Record<'param' | 'query', string>>;
  /** Decorators that keep a route out of the document. */
  readonly excludes: readonly string[];
  /** It describes a body in place of the parameter's type. */
  readonly body: string;
  readonly properties: readonly string[];
  /** The files whose classes the compiler plugin documents by default. */
  readonly pluginFiles: RegExp;
  /** The first version that takes an enum as a property's `type`. */
  readonly takesEnumAsTypeSince: string;
}

export function apiDocsOf(packageName: string | undefined): ApiDocs | undefined {
  return describedPackage(packageName).apiDocs;
}
