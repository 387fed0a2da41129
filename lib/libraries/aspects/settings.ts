import { settings } from '../config/settings';

/** The package that loads the environment file, and serves variables and the app's own settings. */
export interface Settings {
  readonly package: string;
  /** The class that serves them. */
  readonly service: string;
  /** Its methods that take a key and then a default, by whether they throw without a value. */
  readonly getters: Readonly<Record<string, boolean>>;
  readonly setter: string;
  /** Loads the environment file as it is called. */
  readonly root: string;
  /** Adds the factory that it is given. */
  readonly feature: string;
  /** Puts a factory's result under a name, and the method of that which loads it for a library. */
  readonly namespace: { readonly make: string; readonly provide: string };
  readonly options: Readonly<Record<'factories' | 'schema' | 'validator' | 'skipsFile', string>>;
  /** By package. */
  readonly dialects: Readonly<Record<string, Dialect>>;
  /** Packages that load the environment file too, and what does so in a script. */
  readonly otherLoaders: { readonly packages: RegExp; readonly commands: RegExp };
}

/** The methods of a schema builder. */
export interface Dialect {
  /** They take fields, or another schema whose fields they add. */
  readonly fields: readonly string[];
  /** After one of these, the fields are no longer the variables as they are written. */
  readonly reshapes: readonly string[];
  readonly isRequiredByDefault: boolean;
  readonly requires: readonly string[];
  readonly allowsAbsence: readonly string[];
  /** They make a field's rules depend on something else. */
  readonly conditions?: readonly string[];
  readonly defaults: readonly string[];
  /** They start a field that stays text, unless one of `converts` follows. */
  readonly text: readonly string[];
  readonly converts: readonly string[];
  readonly booleans: readonly string[];
  /** It makes a boolean as `Boolean()` does. */
  readonly casts?: string;
}

export const SETTINGS: Settings = settings;
