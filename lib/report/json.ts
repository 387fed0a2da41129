interface JsonOptions {
  readonly compact?: boolean;
}

/** JSON leaves these raw, and a terminal would obey them. */
const UNESCAPED_CONTROLS = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

export function formatJson(value: unknown, { compact }: JsonOptions = {}): string {
  return JSON.stringify(value, undefined, compact ? undefined : 2).replace(
    UNESCAPED_CONTROLS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
