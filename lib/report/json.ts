import type { Report } from '../model/report';
import { maskSecrets } from '../model/secrets';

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

/** An edit that moves code quotes it. Masked, it would damage the file of whoever applied it. */
export function withoutSecretFixes(report: Report): Report {
  const diagnostics = report.diagnostics.map((finding) => {
    const { fix, ...rest } = finding;
    return fix?.edits.some(({ text }) => maskSecrets(text) !== text) ? rest : finding;
  });
  return { ...report, diagnostics };
}
