import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { createApp } from '../../../model/app';
import type { AppModel } from '../../../model/app-model';
import type { App } from '../../../model/queries';
import { relativePath } from '../../../report/paths';
import { count } from '../../../report/text';
import { goTo, hrefOf } from '../shell/address';
import type { TabProps } from '../shell/context';
import { Select } from './controls';
import { distinctTitles } from './namesakes';

/** The app that the address names, else the likeliest main one; and a way to choose. */
export function useAppChoice(
  { data, params }: TabProps,
  tab: string,
): [App | undefined, VNode | false] {
  const { apps, report } = data;
  const model = apps[Number(params.app)] ?? apps.toSorted(mainFirst)[0];
  const app = useMemo(() => model && createApp(model), [model]);
  const titleOf = ({ kind, name, at, modules }: AppModel): string => {
    const title = kind === 'library' ? `${name} (no entry file)` : name;
    const entry = at ? ` in ${relativePath(report.project.root, at.file)}` : '';
    return `${title}${entry}: ${count(modules.length, 'module')}`;
  };
  const titles = distinctTitles(apps, titleOf, [({ at }) => at && `line ${at.line}`]);
  const chooser = apps.length > 1 && (
    <Select
      label="App"
      value={String(apps.findIndex((one) => one === model))}
      options={Object.fromEntries(apps.map((one, index) => [index, titles.get(one) ?? one.name]))}
      onChange={(index) => goTo(hrefOf(tab, { app: index }))}
    />
  );
  return [app, chooser];
}

function mainFirst(a: AppModel, b: AppModel): number {
  const isRunning = ({ witnesses }: AppModel): number => Number(witnesses.includes('container'));
  const servesHttp = ({ kind }: AppModel): number => Number(kind === 'http');
  return (
    isRunning(b) - isRunning(a) ||
    servesHttp(b) - servesHttp(a) ||
    b.modules.length - a.modules.length
  );
}
