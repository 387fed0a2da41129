import { groupBy, uniqueBy } from '../../model/collections';
import { CATEGORIES, type Category, type Finding } from '../../model/finding';
import type { Diagnosis, ProjectInfo, Report } from '../../model/report';
import { scoreOf, summarize } from '../../model/score';
import type { ContainerFailure } from '../../model/unseen';
import { compareImpact, verdictOf } from '../../model/verdict';
import { comparePaths as compareText } from '../../static/project/paths';
import { presetSeverity } from '../config/preset';
import type { Analysis } from '../run/run-project';
import { impactOf, ruleInfoOf } from '../rule/info';
import type { Plan } from '../plan/plan';
import { withoutUndefined } from '../rule/plain-data';
import type { FileResults } from '../parse/file-result';
import type { Compared } from './changes';
import { findingsOf } from './findings';
import { projectInfoOf } from './project-info';
import { reportSchema } from './report-schema';
import { select } from './select';
import { ruleErrorsOf, unknownsOf, unseenOf, warningsOf } from './troubles';
import { variablesOf } from './variables';

interface Scanned extends Partial<Compared> {
  readonly plan: Plan;
  readonly analyses: readonly Analysis[];
  readonly results: FileResults;
  readonly startedAt: number;
  readonly containerFailure?: ContainerFailure;
}

export function diagnosisOf(scanned: Scanned): Diagnosis {
  const { plan, analyses, results, startedAt, containerFailure } = scanned;
  const selected = select(plan, analyses, results);
  const findings = findingsOf(plan, selected, results).sort(compareImpact);
  const unseen = unseenOf(analyses, containerFailure);
  const warnings = warningsOf(plan, results).concat(unseen?.source ?? []);
  const elapsedMs = Math.round(performance.now() - startedAt);
  const reportOn = (
    name: string,
    root: string,
    part: readonly Analysis[],
    own: Finding[],
  ): Report => {
    const missed = part === analyses ? unseen : unseenOf(part, containerFailure);
    return withoutUndefined({
      verdict: verdictOf(own, missed),
      ...bodyOf(plan, projectInfoOf(name, root, part), part, own),
      unseen: missed,
      elapsedMs,
      warnings,
    });
  };

  const isMonorepo = plan.layout === 'monorepo';
  const subProjects = (isMonorepo ? analyses : []).map((analysis) => {
    const { name, root } = analysis.project;
    const own = findings.filter(({ project }) => project === name);
    return { name, result: reportOn(name, root, [analysis], own) };
  });
  const projects = subProjects.map(({ name, result: { project, verdict, score, summary } }) => ({
    name,
    root: project.root,
    verdict,
    score,
    summary,
    fileCount: project.fileCount,
  }));
  const name = isMonorepo ? 'monorepo' : (plan.projects[0]?.name ?? '');
  const report = reportOn(name, plan.root, analyses, findings);
  const changes = scanned.changesOf?.(selected);
  const rules = plan.projects.flatMap((project) =>
    [...project.rules.values()].map(({ rule, severity }) =>
      ruleInfoOf(rule, severity ?? presetSeverity(project.config.preset, impactOf(rule.meta))),
    ),
  );

  return withoutUndefined({
    report: { ...report, ...(isMonorepo && { projects }), ...(changes && { changes }) },
    outline: scanned.outline,
    apps: analyses.flatMap(({ apps }) => apps),
    entryTables: analyses.flatMap(({ entryTables }) => entryTables),
    rules: uniqueBy(rules, ({ id }) => id).sort((a, b) => compareText(a.id, b.id)),
    offIn: isMonorepo ? offIn(plan) : undefined,
    files: analyses.flatMap(({ project }) => project.files).sort(),
    minScore: plan.minScore,
    subProjects: isMonorepo ? subProjects : undefined,
  });
}

function offIn({ projects }: Plan): Diagnosis['offIn'] {
  const without = (category: Category): string[] =>
    projects
      .filter(
        ({ rules }) => ![...rules.values()].some(({ rule }) => rule.meta.category === category),
      )
      .map(({ name }) => name);
  return Object.fromEntries(CATEGORIES.map((category) => [category, without(category)]));
}

/** Only those of one line can be equal, so few are spelled out. */
function distinct<Entry extends { readonly filePath: string; readonly line: number }>(
  all: Entry[],
): Entry[] {
  const lineOf = ({ filePath, line }: Entry): string => `${line} ${filePath}`;
  const byLine = groupBy(all, lineOf);
  return uniqueBy(all, (one) => (byLine.get(lineOf(one))!.length > 1 ? JSON.stringify(one) : one));
}

function bodyOf(
  plan: Plan,
  project: ProjectInfo,
  analyses: readonly Analysis[],
  diagnostics: readonly Finding[],
): Omit<Report, 'verdict' | 'elapsedMs' | 'warnings'> {
  const apps = analyses.flatMap((analysis) => analysis.apps);
  // Without sources, a class stands for a file: no files would otherwise always score 100.
  const size =
    project.fileCount ||
    apps.flatMap(({ classes }) => Object.values(classes)).filter((one) => !one.package).length;
  const fresh = diagnostics.filter(({ baselined }) => !baselined);
  const schema = reportSchema(analyses.map((analysis) => analysis.schema));
  const endpoints = distinct(analyses.flatMap((analysis) => analysis.endpoints));
  const operations = distinct(analyses.flatMap((analysis) => analysis.operations));
  const keepsEmpty = plan.layout !== 'monorepo';
  const heardContainer = apps.some(({ witnesses }) => witnesses.includes('container'));
  return {
    score: scoreOf(diagnostics, size),
    scoreWithoutBaseline: plan.baseline && scoreOf(fresh, size),
    preset: analyses.every((one) => one.project.config.preset)
      ? analyses[0]?.project.config.preset
      : undefined,
    diagnostics,
    summary: summarize(diagnostics),
    project,
    schema: keepsEmpty || schema.entities.length > 0 ? schema : undefined,
    endpoints:
      operations.length > 0
        ? { endpoints, operations }
        : keepsEmpty || endpoints.length > 0
          ? { endpoints }
          : undefined,
    traces: plan.extras?.traces ? analyses.flatMap(({ traces = [] }) => traces) : undefined,
    env: plan.extras?.env ? variablesOf(plan, analyses) : undefined,
    ruleErrors: ruleErrorsOf(plan.root, analyses),
    witnesses: [
      ...(project.fileCount > 0 ? (['source'] as const) : []),
      ...(heardContainer ? (['container'] as const) : []),
    ],
    unknowns: unknownsOf(analyses),
  };
}
