export const CHANGE_KINDS = [
  'access',
  'validation',
  'response',
  'entry-point',
  'scope',
  'module',
  'variable',
  'column',
] as const;

export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** One thing that the app does differently than at the base. */
export interface Change {
  readonly kind: ChangeKind;
  /** `GET /users`, `User.password`, `SMTP_HOST`. */
  readonly subject: string;
  /** `admin → any signed-in user`. */
  readonly description: string;
  /** Absent for what is gone. */
  readonly filePath?: string;
  readonly line?: number;
  /** Which app it concerns, where there are several. */
  readonly app?: string;
  /** Set when protection is or may be lost: the rule that reports it. */
  readonly rule?: string;
  /** An ignore comment or the config keeps `rule` from reporting it. */
  readonly accepted?: true;
  /** Something on either side could not be followed. The description says what. */
  readonly uncertain?: true;
}

export const WEAKENED_ACCESS = 'security/no-weakened-access';
export const LOST_VALIDATION = 'security/no-lost-validation';
export const EXPOSED_FIELDS = 'security/no-newly-exposed-fields';

/** Such a rule's findings are the branch's own, in whichever file they lie. */
export function comparesRevisions(rule: string): boolean {
  return [WEAKENED_ACCESS, LOST_VALIDATION, EXPOSED_FIELDS].includes(rule);
}
