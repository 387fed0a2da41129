import { uniqueBy } from '../model/collections';
import type { Finding, Severity } from '../model/finding';
import type { Report, RuleInfo } from '../model/report';
import { findingsOn } from './findings';
import { anchorOf, relativePath } from './paths';
import { describeFinding } from './sentences';

interface SarifOptions {
  readonly rules: readonly RuleInfo[];
  readonly version: string;
  /** What paths are relative to. Default: the scanned directory. */
  readonly base?: string;
}

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };
const SOURCE_ROOT = '%SRCROOT%';
/** GitHub shows these as high, medium and low. */
const SECURITY_SEVERITIES: Record<Severity, string> = { error: '8.0', warning: '5.0', info: '2.0' };
/** GitHub rejects a file that has more. */
const MAX_RESULTS = 25_000;
const MAX_RELATED = 999;
const MAX_DESCRIPTION = 1024;

/** A SARIF 2.1.0 log with one run. */
export function buildSarif(report: Report, options: SarifOptions): object {
  const { root } = report.project;
  const base = options.base ?? root;
  const all = findingsOn(report, 'prComment');
  const findings = all.slice(0, MAX_RESULTS);
  const rules = uniqueBy([...options.rules, ...findings.map(ruleOf)], ({ id }) => id);
  const indexes = new Map(rules.map(({ id }, index) => [id, index]));
  const physical = (file: string, region: object): object => ({
    artifactLocation: { uri: encodePath(relativePath(base, file)), uriBaseId: SOURCE_ROOT },
    region,
  });

  const resultOf = (finding: Finding): object => ({
    ruleId: finding.rule,
    ruleIndex: indexes.get(finding.rule),
    level: LEVELS[finding.severity],
    message: sarifMessage(describeFinding(finding, '\n')),
    locations: [
      {
        physicalLocation: physical(anchorOf(finding, root).file, regionOf(finding)),
        logicalLocations: finding.subject ? [{ name: finding.subject }] : undefined,
      },
    ],
    relatedLocations: finding.related?.slice(0, MAX_RELATED).map((related, id) => ({
      id,
      physicalLocation: physical(related.filePath, regionOf(related)),
      message: sarifMessage(related.note),
    })),
    partialFingerprints: { 'nestjsDoctorModule/v1': finding.fingerprint },
    baselineState: finding.baselined && 'unchanged',
    properties: {
      impact: finding.impact,
      evidence: finding.evidence,
      fatal: finding.fatal,
      project: finding.project,
    },
  });

  const cut = `Only the worst ${MAX_RESULTS} of ${all.length} findings are listed.`;
  const warnings = all.length > MAX_RESULTS ? [...report.warnings, cut] : report.warnings;
  const notifications = [
    ...report.ruleErrors.map(({ ruleId, error }) => ['error', `${ruleId}: ${error}`] as const),
    ...warnings.map((warning) => ['warning', warning] as const),
  ].map(([level, text]) => ({ level, message: sarifMessage(text) }));

  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: {
          driver: {
            name: 'nestjs-doctor-module',
            version: options.version,
            rules: rules.map(descriptorOf),
          },
        },
        originalUriBaseIds: { [SOURCE_ROOT]: { uri: directoryUri(base) } },
        properties: { verdict: report.verdict },
        columnKind: 'utf16CodeUnits',
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        results: findings.map(resultOf),
      },
    ],
  };
}

function ruleOf({ rule, category, severity, impact, scope, help }: Finding): RuleInfo {
  return { id: rule, category, severity, impact, scope, description: rule, help };
}

function descriptorOf({ id, category, severity, description, help }: RuleInfo): object {
  // GitHub requires each of these texts, and takes no empty one.
  const summary = description || id;
  return {
    id,
    name: id.slice(0, 255),
    shortDescription: { text: summary.slice(0, MAX_DESCRIPTION) },
    fullDescription: { text: `${summary} ${help}`.trim().slice(0, MAX_DESCRIPTION) },
    help: { text: help || summary },
    defaultConfiguration: { level: LEVELS[severity] },
    properties: {
      tags: [category],
      ...(category === 'security'
        ? { 'security-severity': SECURITY_SEVERITIES[severity] }
        : { 'problem.severity': severity === 'info' ? 'recommendation' : severity }),
    },
  };
}

function regionOf(span: Pick<Finding, 'line' | 'column' | 'endLine' | 'endColumn'>): object {
  return {
    startLine: span.line || 1,
    startColumn: span.column || undefined,
    endLine: span.endLine || undefined,
    endColumn: span.endColumn || undefined,
  };
}

/** SARIF reads `[text](target)` in a message as a link. */
function sarifMessage(text: string): object {
  return { text: text.replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](') };
}

function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

function directoryUri(directory: string): string {
  const path = encodePath(directory.replace(/^\/|\/$/g, '')).replace(/^(\w)%3A/, '$1:');
  return path ? `file:///${path}/` : 'file:///';
}
