import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Finding } from '../../../model/finding';
import type { Report } from '../../../model/report';
import { missedMinimum } from '../../../model/score';
import { describeScore, labelOf } from '../../../report/sentences';
import { Select } from '../parts/controls';
import { EDITORS } from '../parts/place';
import { toneOfVerdict } from '../parts/tones';
import { hrefOfTab } from './address';
import { Connection } from './connection';
import { TAB_KEYS } from './shortcuts';
import type { Tab } from './tabs';
import type { Feed } from './use-diagnosis';
import { useStored } from './use-stored';

interface Props {
  readonly feed: Feed;
  readonly tabs: readonly Tab[];
  readonly tab: Tab;
  readonly findings: readonly Finding[];
  readonly editor: string;
  onEditor(editor: string): void;
}

const THEMES = { system: 'Auto theme', light: 'Light', dark: 'Dark' };

export function Header({ feed, tabs, tab, findings, editor, onEditor }: Props): VNode {
  const report = feed.data?.report;
  const missed = report && missedMinimum(report, feed.data?.minScore);
  const [theme, setTheme] = useStored('theme', 'system');
  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  return (
    <header class="top">
      <div class="brand">
        <svg viewBox="0 0 16 16" role="img" aria-label="Nest Doctor">
          <rect width="16" height="16" rx="4" />
          <path d="M8 4v8M4 8h8" />
        </svg>
        <strong>{report ? projectTitleOf(report) : 'Nest Doctor'}</strong>
        {report && (
          <span
            class={`tag ${feed.isStale ? '' : toneOfVerdict(report.verdict)}`}
            title={`Score ${describeScore(report.score)}`}
          >
            {labelOf(report.verdict)}
          </span>
        )}
        {missed && (
          <span class={`tag ${feed.isStale ? '' : 'error'}`} title={missed}>
            Failing
          </span>
        )}
      </div>
      <nav aria-label="Tabs">
        {tabs.map(({ name, title }, index) => (
          <a
            key={name}
            href={hrefOfTab(name)}
            aria-current={name === tab.name && 'page'}
            title={`Key ${TAB_KEYS[index]}`}
          >
            {title}
            {name === 'findings' && <span class="amount">{findings.length}</span>}
          </a>
        ))}
      </nav>
      <Connection feed={feed} />
      <div class="preferences">
        <Select label="Editor for links" value={editor} options={EDITORS} onChange={onEditor} />
        <Select label="Theme" value={theme} options={THEMES} onChange={setTheme} />
      </div>
    </header>
  );
}

/** Every monorepo's report has the same name, so its folder stands for it. */
export function projectTitleOf({ project, projects }: Report): string {
  return (projects && /[^/]+$/.exec(project.root)?.[0]) ?? project.name;
}
