import type { Finding } from '../model/finding';
import type { ProjectSummary, Report } from '../model/report';
import type { Block, Layout } from './console-findings';
import { placeOf } from './paths';
import { describeFatal, describeFindings, describeScore, describeSummary } from './sentences';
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

export function verdict(report: Report, findings: readonly Finding[], { palette }: Layout): Block {
  const fatal = findings.filter((finding) => finding.fatal).length;
  const paint = fatal > 0 ? palette.bad : palette.score(report.score);
  const score = palette.bold(paint(`Score ${describeScore(report.score)}`));
  const projects = report.projects ?? [];
  const width = Math.max(0, ...projects.map(({ name }) => name.length));
  const row = ({ name, score: own, summary }: ProjectSummary): string =>
    [
      `  ${printable(name).padEnd(width)}`,
      palette.score(own)(describeScore(own).padEnd(19)),
      describeSummary(summary) + (summary.fatal > 0 ? palette.bad(', will not boot') : ''),
    ].join('  ');
  return [
    ...(fatal > 0 ? [palette.bold(palette.bad(describeFatal(fatal)))] : []),
    `${score}  ${describeFindings(findings)}`,
    ...projects.map(row),
  ];
}
