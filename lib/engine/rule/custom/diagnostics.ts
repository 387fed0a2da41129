import type { Finding } from '../../../model/finding';

export type SchemaDiagnostic = Finding & { readonly scope: 'schema'; readonly entity: string };
export type CodeDiagnostic = Finding & { readonly scope: 'file' | 'project' };

export function isSchemaDiagnostic(finding: Finding): finding is SchemaDiagnostic {
  return finding.scope === 'schema';
}

export function isCodeDiagnostic(finding: Finding): finding is CodeDiagnostic {
  return finding.scope !== 'schema';
}
