import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../../report/text';
import { Pane } from '../parts/basics';
import { Select } from '../parts/controls';
import { setParams } from '../shell/address';
import type { TabProps } from '../shell/context';
import { useStored } from '../shell/use-stored';
import { CodeEditor } from './code-editor';
import { EXAMPLES, EXAMPLE_SNIPPET } from './examples';
import { LabResults } from './lab-results';
import { useLab } from './use-lab';

const MANY_FILES = 200;
const LIMITS = { 5: 'Stop after 5 s', 20: 'Stop after 20 s', 120: 'Stop after 2 min' };

export function LabTab({ data, params }: TabProps): VNode {
  const { root } = data.report.project;
  // Kept in storage and never in the address, so that a link cannot bring code to run.
  const [rule, setRule] = useStored(`rule:${root}`, EXAMPLES.file.code);
  const [snippet, setSnippet] = useStored(`snippet:${root}`, EXAMPLE_SNIPPET);
  const [seconds, setSeconds] = useState(data.files.length > MANY_FILES ? '120' : '20');
  const onSnippet = params.on === 'snippet' || data.files.length === 0;
  const lab = useLab();
  const run = (): void =>
    void lab.run({
      rule,
      root,
      snippet: onSnippet ? snippet : undefined,
      seconds: Number(seconds),
    });
  const examples = Object.values(EXAMPLES);
  const example = examples.find(({ code }) => code === rule);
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
        <Select
          label="Example"
          value={example?.title}
          options={{
            ...(!example && { '': 'Replace with an example' }),
            ...Object.fromEntries(examples.map(({ title }) => [title, title])),
          }}
          onChange={(title) => setRule(examples.find((one) => one.title === title)?.code ?? rule)}
        />
        <button onClick={() => download(rule)}>Download rule</button>
      </div>
      <div class="lab">
        <CodeEditor label="Rule" text={rule} onChange={setRule} onRun={run} />
        <div class="bench">
          {onSnippet && (
            <CodeEditor label="Snippet" text={snippet} onChange={setSnippet} onRun={run} />
          )}
          <Pane label="Results" kind="detail">
            <LabResults running={lab.running} outcome={lab.outcome} />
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
