import type { Access } from './access';
import type { EntryPointKind } from './entry-points';
import type { Location } from './location';
import type { Scope } from './modules';
import type { ClassId } from './token';

/** What a reviewer compares of one revision, as plain data. Its ids hold in any checkout. */
export interface Outline {
  readonly classes: readonly ClassOutline[];
  readonly entries: readonly EntryOutline[];
  readonly providers: readonly ProviderOutline[];
  readonly modules: readonly ModuleOutline[];
  readonly variables: readonly VariableOutline[];
  /** Where a variable is read by a name that is computed. */
  readonly computedReads: readonly Location[];
  readonly tables: readonly TableOutline[];
  /** Files that could not be read, so anything may be missing. */
  readonly unread: readonly string[];
}

/** Asks a scan for its outline and, given an earlier one, for the changes since. */
export interface Comparison {
  readonly before?: Outline;
  /** A migration is among the changed files. */
  readonly hasMigration?: boolean;
}

export const EMPTY_OUTLINE: Outline = {
  classes: [],
  entries: [],
  providers: [],
  modules: [],
  variables: [],
  computedReads: [],
  tables: [],
  unread: [],
};

/** What tells a class when its name or file has changed. */
export interface ClassOutline {
  readonly id: ClassId;
  readonly name: string;
  readonly role: string;
  readonly members: readonly string[];
  /** The classes that it lists, imports or injects, and those that do so with it. */
  readonly neighbours: readonly ClassId[];
}

interface Placed {
  readonly name: string;
  readonly at?: Location;
  /** Set where a scan has several apps. */
  readonly app?: string;
}

/** One way in: a route, an operation, a pattern, a schedule. */
export interface EntryOutline extends Placed {
  readonly kind: EntryPointKind;
  /** `caller`: it is what a caller sends. `class`: a message's class. `code`: only the method's. */
  readonly namedBy: 'caller' | 'class' | 'code';
  /** Its path lacks a prefix or version that is computed. */
  readonly isPartial?: boolean;
  readonly class: ClassId;
  readonly method: string;
  /** Where its method and its class start. */
  readonly declaredAt: readonly Location[];
  /** Where its app is created. */
  readonly appAt?: Location;
  readonly access?: Access;
  readonly inputs: readonly InputOutline[];
  /** Empty when the response is not known. */
  readonly sends: readonly SentField[];
}

export interface InputOutline extends Placed {
  /** `body`, `query`, `param` or `argument`. */
  readonly source: string;
  /** `class` for a DTO, else as the compiler records it. */
  readonly type: string;
  /** The pipes and schemas that are seen to check it. */
  readonly checks: readonly string[];
  /** All of those are bound globally. */
  readonly isGlobal: boolean;
  /** What could not be followed may check it. */
  readonly mayBeChecked: boolean;
  /** Unknown properties are stripped or refused. Absent when that is not known. */
  readonly whitelists?: boolean;
  readonly fields: readonly CheckedField[];
}

export interface Field {
  /** The name of the class or table. */
  readonly owner: string;
  readonly name: string;
  readonly at?: Location;
}

export interface CheckedField extends Field {
  /** With their plain arguments, sorted. */
  readonly validators: readonly string[];
  /** One of them refuses some value. */
  readonly isChecked: boolean;
  readonly checksNested: boolean;
  readonly holdsClass: boolean;
  readonly mayBeChecked: boolean;
}

export interface SentField extends Field {
  readonly state: 'sent' | 'maybe' | 'hidden';
  /** `marked`: it is excluded from every response. `secret`: a column that is named as one. */
  readonly privacy?: 'marked' | 'secret';
}

export interface ProviderOutline extends Placed {
  /** Its class, or else its token. */
  readonly id: string;
  readonly scope: Scope;
  /** The ids from itself to the provider that gives it that scope. */
  readonly chain: readonly string[];
}

export interface ModuleOutline extends Placed {
  readonly id: ClassId;
  readonly isGlobal: boolean;
  readonly imports: readonly { readonly id: ClassId; readonly name: string }[];
  /** How many of its imports could not be followed. */
  readonly gaps: number;
}

export interface VariableOutline extends Placed {
  readonly isRequired: boolean;
  /** The example file that should list it and does not. */
  readonly missingFrom?: string;
}

export interface TableOutline extends Placed {
  readonly class?: ClassId;
  readonly table: string;
  readonly isComplete: boolean;
  readonly columns: readonly (Placed & {
    readonly type: string;
    /** For a foreign key, the entity that it leads to. */
    readonly target?: string;
    readonly traits: readonly string[];
  })[];
}
