import { memoize, memoizeWeakly } from '../../model/collections';
import { SURFACES } from '../../model/finding';
import type { Finding, SourceLine } from '../../model/finding';
import { maskGuessedSecrets, maskKnownSecrets, maskSecrets } from '../../model/secrets';
import { isInexcusable } from '../../model/unseen';
import { comparePaths as compareText, relativePath } from '../../static/project/paths';
import { presetSeverity } from '../config/preset';
import type { Plan } from '../plan/plan';
import { impactOf, scopeOf } from '../rule/info';
import { copyOf, withoutUndefined } from '../rule/plain-data';
import type { RawFinding } from '../rule/raw-finding';
import { linesOf } from '../parse/directives';
import type { FileResults } from '../parse/file-result';
import type { Selected } from './select';

const CONTEXT_LINES = 5;
/** Generated code can have lines of megabytes, and every finding near one would carry it. */
const MAX_LINE_LENGTH = 1000;
const SCOPE_ORDER = { file: 0, project: 1, schema: 2 };

type Draft = Omit<Finding, 'fingerprint'>;

interface MaskedLines {
  readonly shown: readonly string[];
  readonly fingerprinted: readonly string[];
}

function maskLines(text: string): MaskedLines {
  const known = maskKnownSecrets(text);
  const all = maskGuessedSecrets(known);
  const shown = linesOf(all);
  return { shown, fingerprinted: all === known ? shown : linesOf(known) };
}

const NO_LINES: MaskedLines = { shown: [], fingerprinted: [] };

/** By a file's source, which a rescan keeps unless the file changed. */
const maskedLinesIn = memoizeWeakly(({ text }: { readonly text: string }) => maskLines(text));

interface Drafted extends Pick<Selected, 'active' | 'isBorrowed'> {
  readonly draft: Draft;
  readonly identity: string;
  readonly shown: readonly string[];
  readonly byOccurrence: Finding[];
}

/** A kept plan has the same host, and a raw finding is kept only while its files are unedited. */
const draftsBy = memoizeWeakly((_: Plan['host']) => new WeakMap<RawFinding, Drafted>());

/** The report's findings, by place. */
export function findingsOf(
  plan: Plan,
  selected: readonly Selected[],
  results: FileResults,
): Finding[] {
  const maskedLinesOf = memoize((file: string): MaskedLines => {
    const source = results.parsed.get(file)?.source;
    if (source && 'text' in source) return maskedLinesIn(source);
    const text = plan.host.fs.readText(file);
    return text === undefined ? NO_LINES : maskLines(text);
  });
  const drafted = draftsBy(plan.host);
  const draftFor = (one: Selected): Drafted => {
    let known = drafted.get(one.finding);
    if (known?.active !== one.active || known.isBorrowed !== one.isBorrowed) {
      const { finding, active, isBorrowed } = one;
      const draft = draftOf(plan, one);
      const lines = draft.filePath === '' ? NO_LINES : maskedLinesOf(draft.filePath);
      const identity = identityOf(
        plan.root,
        { ...draft, subject: finding.handlerName ?? draft.subject },
        lines.fingerprinted[draft.line - 1],
      );
      known = { active, isBorrowed, draft, identity, shown: lines.shown, byOccurrence: [] };
      drafted.set(finding, known);
    }
    return known;
  };
  const occurrences = new Map<string, number>();

  return selected
    .map(draftFor)
    .sort((a, b) => comparePlaces(a.draft, b.draft))
    .map((one) => {
      const occurrence = occurrences.get(one.identity) ?? 0;
      occurrences.set(one.identity, occurrence + 1);
      return (one.byOccurrence[occurrence] ??= findingOf(plan, one, occurrence));
    });
}

function findingOf(plan: Plan, { draft, identity, shown }: Drafted, occurrence: number): Finding {
  const fingerprint = plan.host.digest(`${identity}\0${occurrence}`);
  return withoutUndefined({
    ...draft,
    fingerprint,
    baselined: (!isInexcusable(draft) && plan.baseline?.has(fingerprint)) || undefined,
    sourceLines: draft.line <= shown.length ? excerptOf(shown, draft.line) : undefined,
    furtherLines: furtherLinesOf(shown, draft),
  });
}

function draftOf({ layout, projects }: Plan, selected: Selected): Draft {
  const { finding, active, isBorrowed } = selected;
  const project = isBorrowed ? projects[0] : selected.project;
  const { meta } = active.rule;
  const { at } = finding;
  // A custom rule may quote the code it found.
  const clean = active.isCustom ? maskSecrets : String;
  const impact = impactOf(meta, finding);
  const { cause } = finding;
  return {
    rule: meta.id,
    category: meta.category,
    severity:
      active.severity ??
      presetSeverity(selected.project.config.preset, impact) ??
      finding.severity ??
      meta.severity,
    impact,
    scope: scopeOf(active.rule),
    message: clean(finding.message),
    help: clean(finding.help ?? meta.help),
    cause:
      cause &&
      withoutUndefined({ message: clean(cause.message), help: cause.help && clean(cause.help) }),
    filePath: at?.file ?? '',
    line: at?.line ?? 0,
    column: at?.column ?? 0,
    endLine: at?.endLine,
    endColumn: at?.endColumn,
    subject: finding.subject,
    evidence: finding.evidence ?? 'source',
    fatal: finding.fatal || undefined,
    fatalIfLoaded: (!finding.fatal && finding.fatalIfLoaded) || undefined,
    grave: (finding.grave ?? meta.grave) ? true : undefined,
    related: finding.related,
    // A rescan may move the locations of its edits.
    fix: finding.fix && copyOf(finding.fix),
    tags: meta.tags?.length ? meta.tags : undefined,
    surfaces: isBorrowed
      ? (active.surfaces ?? SURFACES).filter((one) => one !== 'score')
      : active.surfaces,
    entity: finding.entity,
    schemaColumn: finding.schemaColumn,
    project: layout === 'plain' ? undefined : project?.name,
  };
}

/** Holds no line number, no wording and no absolute path. */
function identityOf(root: string, draft: Draft, anchor = ''): string {
  const { rule, filePath, subject, entity, schemaColumn } = draft;
  const code = anchor.slice(0, MAX_LINE_LENGTH).replace(/\s+/g, '');
  return [rule, filePath && relativePath(root, filePath), subject, entity, schemaColumn, code].join(
    '\0',
  );
}

function excerptOf(lines: readonly string[], line: number): SourceLine[] | undefined {
  if (line === 0) return undefined;
  const first = Math.max(1, line - CONTEXT_LINES);
  return lines
    .slice(first - 1, line + CONTEXT_LINES)
    .map((text, index) => ({ line: first + index, text: text.slice(0, MAX_LINE_LENGTH) }));
}

function furtherLinesOf(lines: readonly string[], draft: Draft): SourceLine[] | undefined {
  const related = (draft.related ?? []).filter(({ filePath }) => filePath === draft.filePath);
  const further = [...new Set([draft.endLine ?? draft.line, ...related.map(({ line }) => line)])]
    .filter((line) => Math.abs(line - draft.line) > CONTEXT_LINES && lines[line - 1])
    .map((line) => ({ line, text: lines[line - 1]!.slice(0, MAX_LINE_LENGTH) }));
  return further.length > 0 ? further : undefined;
}

export function comparePlaces(a: Draft, b: Draft): number {
  return (
    SCOPE_ORDER[a.scope] - SCOPE_ORDER[b.scope] ||
    compareText(a.filePath, b.filePath) ||
    a.line - b.line ||
    a.column - b.column ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message)
  );
}
