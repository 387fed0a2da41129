import type { Finding } from '../model/finding';
import type { ProjectSummary, Report } from '../model/report';
import type { Block, Layout } from './console-findings';
import { placeOf } from './paths';
import {
  describeFindings,
  describeScore,
  describeSummary,
  describeVerdict,
  labelOf,
} from './sentences';
import { count, oneLine, printable } from './text';

export function title({ project, projects }: Report, { palette }: Layout): Block {
  const facts = [
    projects && count(projects.length, 'project'),
    project.nestVersion && `NestJS ${project.nestVersion}`,
    project.framework,
    project.orm,
    count(project.moduleCount, 'module'),
  ];
  const details = printable(facts.filter(Boolean).join(', '));
  return [`${palette.bold(printable(project.name))}  ${palette.dim(details)}`];
}

export function unknownList({ unknowns }: Report, { palette, base }: Layout): Block {
  if (unknowns.length === 0) return [];
  const lines = unknowns.map((unknown) => {
    const place = placeOf(unknown, base);
    return `  ${place && `${palette.place(place)}  `}${oneLine(unknown.reason)}`;
  });
  return [palette.bold('Could not be followed'), ...lines];
}

export function ruleErrorList({ ruleErrors }: Report, { palette }: Layout): Block {
  if (ruleErrors.length === 0) return [];
  return [
    palette.bad('These rules failed, so their findings may be missing'),
    ...ruleErrors.map(({ ruleId, error }) => `  ${printable(ruleId)}  ${oneLine(error)}`),
  ];
}

export function verdictLine(report: Report, { palette }: Layout): string {
  return palette.bold(palette.verdict(report.verdict)(describeVerdict(report)));
}

export function scores(report: Report, findings: readonly Finding[], { palette }: Layout): Block {
  const score = palette.score(report)(`Score ${describeScore(report.score)}`);
  const projects = report.projects ?? [];
  const width = Math.max(0, ...projects.map(({ name }) => name.length));
  const row = (project: ProjectSummary): string =>
    [
      `  ${printable(project.name).padEnd(width)}`,
      palette.verdict(project.verdict)(labelOf(project.verdict).padEnd(16)),
      palette.score(project)(describeScore(project.score).padEnd(19)),
      describeSummary(project.summary),
    ].join('  ');
  return [`${score}  ${describeFindings(findings, report)}`, ...projects.map(row)];
}
