import type { VNode } from 'preact';
import type { App } from '../../../model/queries';
import { Notice } from '../parts/basics';
import { Place } from '../parts/place';
import type { Entry } from './entries';
import { pipelineOf } from './pipeline';
import { RouteTags } from './route-table';

export function RouteDetail({ app, entry }: { app: App; entry: Entry }): VNode {
  return (
    <article>
      <h2>
        <span class={`method ${entry.method}`}>{entry.method}</span> {entry.path}{' '}
        <RouteTags app={app} entry={entry} />
      </h2>
      {entry.fault && <Notice tone="error">{entry.fault.text}</Notice>}
      <ol class="pipeline">
        {pipelineOf(app, entry).map(({ title, steps, known }) => (
          <li key={title} class={steps.length > 0 ? 'used' : ''}>
            <h3>{title}</h3>
            {steps.map((step, index) => (
              <div key={index} class="step">
                <div class="pair">
                  <strong>{step.name}</strong>
                  <span class="muted">{step.level}</span>
                </div>
                <Place at={step.at} />
              </div>
            ))}
            {known && steps.length === 0 && <p class="muted">None</p>}
            {!known && <p class="muted">{steps.length > 0 ? 'There may be more.' : 'Not known'}</p>}
          </li>
        ))}
      </ol>
    </article>
  );
}
