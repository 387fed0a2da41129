import type { Report } from '../model/report';
import { formatNews } from './brief';
import { changeLines } from './changes';
import { listFindings } from './console-findings';
import type { Block, Layout } from './console-findings';
import { ruleErrorList, scores, title, unknownList, verdictLine } from './console-summary';
import { findingsOn } from './findings';
import type { News } from './news';
import { createPalette } from './palette';
import { describeGrounds } from './sentences';
import { count } from './text';

interface ConsoleOptions {
  readonly color?: boolean;
  /** Every finding in full, those in the baseline too, and what could not be followed. */
  readonly verbose?: boolean;
  /** What paths are relative to. Default: the scanned directory. */
  readonly base?: string;
  /** Where sentences are wrapped. Default: nowhere, so that they can be searched for. */
  readonly width?: number;
  /** How the reader runs the executable, for hints. Default: the reader has just run it. */
  readonly command?: string;
  /** After the first report of a watch, only this is listed. */
  readonly news?: News;
}

/** The verdict, the findings by impact, and the verdict again where a terminal leaves the reader. */
export function formatConsole(report: Report, options: ConsoleOptions = {}): string {
  const { color = false, verbose = false, base = report.project.root, width = Infinity } = options;
  const layout: Layout = { palette: createPalette(color), base, width };
  const all = findingsOn(report, 'cli');
  const findings = all.filter((finding) => !finding.baselined);
  const { news } = options;
  const { blocks, folded } = listFindings(
    news?.added ?? (verbose ? all : findings),
    layout,
    verbose,
  );

  const fixable = findings.filter((finding) => finding.fix).length;
  const hidesSome = folded || report.unknowns.length > 0 || findings.length < all.length;
  const flag = (name: string): string => (options.command ? `${options.command} ${name}` : name);
  const hints = [
    !verbose && hidesSome && `${flag('--verbose')} shows everything`,
    fixable > 0 && `${flag('--fix')} repairs ${count(fixable, 'finding')}`,
    findings.length > 0 && `${flag('--explain <rule>')} gives a rule's reasons`,
  ].filter(Boolean);
  const notes = describeGrounds(report, verbose ? 0 : all.length - findings.length);
  if (hints.length > 0) notes.push(`${hints.join(options.command ? ';\n' : '; ')}.`);

  const page: Block[] = [
    [...title(report, layout), ...(blocks.length > 0 ? [verdictLine(report, layout)] : [])],
    changeLines(report, layout.palette, verbose),
    ...blocks,
    news ? formatNews(news) : [],
    verbose ? unknownList(report, layout) : [],
    ruleErrorList(report, layout),
    [
      verdictLine(report, layout),
      ...scores(report, findings, layout),
      ...notes.map(layout.palette.dim),
    ],
  ];
  return page
    .filter((block) => block.length > 0)
    .map((block) => block.join('\n'))
    .join('\n\n');
}
