import type { VNode } from 'preact';
import { groupBy } from '../../../model/collections';
import { type Finding, IMPACTS, SEVERITIES } from '../../../model/finding';
import type { Report } from '../../../model/report';
import { relativePath } from '../../../report/paths';
import { Field, Select } from '../parts/controls';
import { matches } from '../parts/search';
import { type Params, hrefOf, setParams } from '../shell/address';
import type { TabProps } from '../shell/context';

interface Facet {
  readonly name: string;
  readonly label: string;
  readonly all: string;
  /** Each value that would leave the finding in the list. */
  valuesOf(finding: Finding, root: string): readonly string[];
  /** Default: alphabetical. */
  readonly order?: readonly string[];
  appliesTo?(report: Report): boolean;
}

const FACETS: readonly Facet[] = [
  {
    name: 'impact',
    label: 'Impact',
    all: 'All impacts',
    valuesOf: (one) => [one.impact],
    order: IMPACTS,
  },
  {
    name: 'severity',
    label: 'Severity',
    all: 'All severities',
    valuesOf: (one) => [one.severity],
    order: SEVERITIES,
  },
  { name: 'category', label: 'Category', all: 'All categories', valuesOf: (one) => [one.category] },
  { name: 'rule', label: 'Rule', all: 'All rules', valuesOf: (one) => [one.rule] },
  { name: 'folder', label: 'Folder', all: 'All folders', valuesOf: foldersOf },
  { name: 'file', label: 'File', all: 'All files', valuesOf: (one, root) => [fileOf(one, root)] },
  {
    name: 'project',
    label: 'Project',
    all: 'All projects',
    valuesOf: (one) => [one.project ?? ''],
    appliesTo: ({ projects }) => !!projects?.length,
  },
  {
    name: 'baseline',
    label: 'Baseline',
    all: 'New and old',
    valuesOf: (one) => [one.baselined ? 'in the baseline' : 'new'],
    order: ['new', 'in the baseline'],
    appliesTo: ({ scoreWithoutBaseline }) => !!scoreWithoutBaseline,
  },
];

const NO_SELECTION = { finding: undefined };

function foldersOf(finding: Finding, root: string): string[] {
  const names = fileOf(finding, root).split('/').slice(0, -1);
  return names.map((_, depth) => names.slice(0, depth + 1).join('/'));
}

function fileOf({ filePath }: Finding, root: string): string {
  return filePath && relativePath(root, filePath);
}

export function filterFindings(
  findings: readonly Finding[],
  params: Params,
  root: string,
): Finding[] {
  return findings.filter(
    (one) =>
      FACETS.every(
        ({ name, valuesOf }) => !params[name] || valuesOf(one, root).includes(params[name]),
      ) && matches(params.q, one.message, one.rule, one.subject, fileOf(one, root)),
  );
}

export function Filters({ data, findings, params, shown }: TabProps & { shown: number }): VNode {
  const { root } = data.report.project;
  const facets = FACETS.filter(
    ({ name, appliesTo }) => params[name] || (appliesTo?.(data.report) ?? true),
  );
  const optionsOf = ({ name, all, valuesOf, order }: Facet): Record<string, string> => {
    // Each count says what choosing it would leave, given the other filters.
    const others = filterFindings(findings, { ...params, [name]: undefined }, root);
    const groups = groupBy(
      others.flatMap((one) => valuesOf(one, root)),
      (value) => value,
    );
    const values = [...new Set([...groups.keys(), params[name] ?? ''])]
      .filter(Boolean)
      .sort(order && ((a, b) => order.indexOf(a) - order.indexOf(b)));
    const titles = values.map((value) => [value, `${value} (${groups.get(value)?.length ?? 0})`]);
    return { '': all, ...Object.fromEntries(titles) };
  };
  return (
    <div class="toolbar facets">
      <Field label="Search findings" name="q" value={params.q} resets={NO_SELECTION} />
      {facets.map((facet) => (
        <Select
          key={facet.name}
          label={facet.label}
          value={params[facet.name]}
          options={optionsOf(facet)}
          onChange={(value) => setParams({ [facet.name]: value, ...NO_SELECTION })}
        />
      ))}
      <span class="muted end" role="status">
        {shown} of {findings.length}
      </span>
      {(params.q || facets.some(({ name }) => params[name])) && (
        <a href={hrefOf('findings')}>Clear filters</a>
      )}
    </div>
  );
}
