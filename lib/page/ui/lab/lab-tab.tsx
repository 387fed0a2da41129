import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../../report/text';
import { Pane } from '../parts/basics';
import { Select } from '../parts/controls';
import { setParams } from '../shell/address';
import type { TabProps } from '../shell/context';
import { CodeEditor } from './code-editor';
import { EXAMPLES, EXAMPLE_SNIPPET } from './examples';
import { LabResults } from './lab-results';
import { useDraft } from './use-draft';
import { type Trial, useLab } from './use-lab';

const MANY_FILES = 200;
const LIMITS = { 5: 'Stop after 5 s', 20: 'Stop after 20 s', 120: 'Stop after 2 min' };

export function LabTab({ data, params }: TabProps): VNode {
  const { root } = data.report.project;
  const example = Object.entries(EXAMPLES).find(([name]) => name === params.example);
  // Kept in storage and never in the address, so that a link cannot bring code to run.
  const rule = useDraft(
    example ? `example-${example[0]}:${root}` : `rule:${root}`,
    (example?.[1] ?? EXAMPLES.file).code,
  );
  const snippet = useDraft(`snippet:${root}`, EXAMPLE_SNIPPET);
  const [seconds, setSeconds] = useState(data.files.length > MANY_FILES ? '120' : '20');
  const onSnippet = params.on === 'snippet' || data.files.length === 0;
  const lab = useLab();
  const trial = (): Trial => ({
    rule: rule.text,
    data,
    snippet: onSnippet ? snippet.text : undefined,
    seconds: Number(seconds),
  });
  const run = (): void => void lab.run(trial());
  return (
    <>
      <div class="toolbar">
        <button
          class="primary"
          onClick={lab.running ? lab.stop : run}
          title="Ctrl+Enter in the editor"
        >
          {lab.running ? 'Stop' : 'Run'}
        </button>
        <Select
          label="Run on"
          value={onSnippet ? 'snippet' : ''}
          options={{
            '': `On the app's ${count(data.files.length, 'file')}`,
            snippet: 'On a snippet',
          }}
          onChange={(on) => setParams({ on })}
        />
        <Select label="Time limit" value={seconds} options={LIMITS} onChange={setSeconds} />
        <span class="end" />
        {example && rule.text !== example[1].code && (
          <button onClick={() => rule.replace(example[1].code)}>Restore example</button>
        )}
        <Select
          label="Example"
          value={example?.[0]}
          options={{
            '': 'Your draft',
            ...Object.fromEntries(
              Object.entries(EXAMPLES).map(([name, { title }]) => [name, title]),
            ),
          }}
          onChange={(name) => setParams({ example: name })}
        />
        <button onClick={() => download(rule.text)}>Download rule</button>
      </div>
      <div class="lab">
        <CodeEditor key={rule.name} label="Rule" draft={rule} onRun={run} />
        <div class="bench">
          {onSnippet && (
            <CodeEditor key={snippet.name} label="Snippet" draft={snippet} onRun={run} />
          )}
          <Pane label="Results" kind="detail">
            <LabResults running={lab.running} outcome={lab.outcome} current={trial()} />
          </Pane>
        </div>
      </div>
    </>
  );
}

function download(rule: string): void {
  const link = document.createElement('a');
  link.download = `${/\bid:\s*['"`](?:[\w-]+\/)*([\w-]+)/.exec(rule)?.[1] ?? 'rule'}.ts`;
  link.href = `data:application/octet-stream,${encodeURIComponent(rule)}`;
  link.click();
}
