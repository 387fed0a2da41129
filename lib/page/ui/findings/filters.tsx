import type { VNode } from 'preact';
import { groupBy } from '../../../model/collections';
import type { Finding } from '../../../model/finding';
import { relativePath } from '../../../report/paths';
import { Field, Select } from '../parts/controls';
import { matches } from '../parts/search';
import { type Params, hrefOf, setParams } from '../shell/address';
import type { TabProps } from '../shell/context';

interface Facet {
  readonly name: string;
  readonly label: string;
  readonly all: string;
  valueOf(finding: Finding, root: string): string | undefined;
}

const FACETS: readonly Facet[] = [
  { name: 'severity', label: 'Severity', all: 'All severities', valueOf: (one) => one.severity },
  { name: 'category', label: 'Category', all: 'All categories', valueOf: (one) => one.category },
  { name: 'rule', label: 'Rule', all: 'All rules', valueOf: (one) => one.rule },
  { name: 'file', label: 'File', all: 'All files', valueOf: fileOf },
  { name: 'project', label: 'Project', all: 'All projects', valueOf: (one) => one.project },
];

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
      FACETS.every(({ name, valueOf }) => !params[name] || params[name] === valueOf(one, root)) &&
      matches(params.q, one.message, one.rule, one.subject, fileOf(one, root)),
  );
}

export function Filters({ data, findings, params, shown }: TabProps & { shown: number }): VNode {
  const { project, projects } = data.report;
  const facets = FACETS.filter(({ name }) => name !== 'project' || projects?.length);
  const optionsOf = ({ name, all, valueOf }: Facet): Record<string, string> => {
    // Each count says what choosing it would leave, given the other filters.
    const others = filterFindings(findings, { ...params, [name]: undefined }, project.root);
    const groups = groupBy(others, (one) => valueOf(one, project.root));
    const values = [...new Set([...groups.keys(), params[name]])].filter(Boolean).sort();
    const titles = values.map((value) => [value, `${value} (${groups.get(value)?.length ?? 0})`]);
    return { '': all, ...Object.fromEntries(titles) };
  };
  return (
    <div class="toolbar">
      <Field label="Search findings" name="q" value={params.q} />
      {facets.map((facet) => (
        <Select
          key={facet.name}
          label={facet.label}
          value={params[facet.name]}
          options={optionsOf(facet)}
          onChange={(value) => setParams({ [facet.name]: value, finding: undefined })}
        />
      ))}
      <span class="muted end" role="status">
        {shown} of {findings.length}
      </span>
      {shown < findings.length && <a href={hrefOf('findings')}>Clear filters</a>}
    </div>
  );
}
