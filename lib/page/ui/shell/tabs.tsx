import type { ComponentType } from 'preact';
import type { PageData } from '../../protocol';
import { BootTab } from '../boot/boot-tab';
import { FindingsTab } from '../findings/findings-tab';
import { LabTab } from '../lab/lab-tab';
import { ModulesTab } from '../modules/modules-tab';
import { OverviewTab } from '../overview/overview-tab';
import { RoutesTab } from '../routes/routes-tab';
import { RulesTab } from '../rules/rules-tab';
import { SchemaTab } from '../schema/schema-tab';
import { TracesTab } from '../traces/traces-tab';
import { VariablesTab } from '../variables/variables-tab';
import type { TabName } from './address';
import type { TabProps } from './context';

export interface Tab {
  readonly name: TabName;
  readonly title: string;
  readonly View: ComponentType<TabProps>;
}

export const OVERVIEW: Tab = { name: 'overview', title: 'Overview', View: OverviewTab };

const TABS: readonly Tab[] = [
  OVERVIEW,
  { name: 'findings', title: 'Findings', View: FindingsTab },
  { name: 'modules', title: 'Modules', View: ModulesTab },
  { name: 'routes', title: 'Routes', View: RoutesTab },
  { name: 'schema', title: 'Schema', View: SchemaTab },
  { name: 'rules', title: 'Rules', View: RulesTab },
  { name: 'lab', title: 'Rule Lab', View: LabTab },
  { name: 'traces', title: 'Traces', View: TracesTab },
  { name: 'variables', title: 'Variables', View: VariablesTab },
  { name: 'boot', title: 'Boot', View: BootTab },
];

export function tabsOf({ report }: PageData): readonly Tab[] {
  return TABS.filter(
    ({ name }) =>
      (name !== 'schema' || report.schema?.entities.length) && (name !== 'boot' || report.boot),
  );
}
