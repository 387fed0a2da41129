import type { Severity } from '../model/finding';
import type { Report } from '../model/report';
import { findingsOn } from './findings';
import { anchorOf, relativePath } from './paths';
import { describeFinding } from './sentences';

const LEVELS: Record<Severity, string> = { error: 'major', warning: 'minor', info: 'info' };

/** A GitLab Code Quality report. `base` is what its paths are relative to. */
export function buildCodeQuality(report: Report, base = report.project.root): object[] {
  return findingsOn(report, 'prComment').map((finding) => {
    const { file, line } = anchorOf(finding, report.project.root);
    return {
      description: describeFinding(finding, ' '),
      check_name: finding.rule,
      fingerprint: finding.fingerprint,
      severity: LEVELS[finding.severity],
      location: { path: relativePath(base, file), lines: { begin: line } },
    };
  });
}
