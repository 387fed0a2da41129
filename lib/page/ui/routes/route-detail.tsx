import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { App } from '../../../model/queries';
import { Notice } from '../parts/basics';
import { Place } from '../parts/place';
import type { Entry } from './entries';
import { pipelineOf, type Stage, type Step } from './pipeline';
import type { Request } from './request';
import { methodsOf, noAnswerIn } from './request-form';
import { AccessSummary, RouteTags } from './route-table';

export function RouteDetail({
  app,
  entry,
  request,
}: {
  app: App;
  entry: Entry;
  request?: Request;
}): VNode {
  const stages = useMemo(() => pipelineOf(app, entry, request), [entry, request]);
  return (
    <article>
      <h2>
        <span class={`method ${entry.method}`}>{entry.method}</span> {entry.name}{' '}
        <RouteTags app={app} entry={entry} />
      </h2>
      {entry.fault && <Notice tone="error">{entry.fault.text}</Notice>}
      <div>
        <AccessSummary entry={entry} />
        <p class="muted">
          {entry.access?.reason ??
            'No client calls it, and no guard, interceptor, pipe or filter runs for it.'}
        </p>
      </div>
      {request && (
        <p>
          What runs for <code>{textOf(request)}</code>:
        </p>
      )}
      <Pipeline stages={stages} />
    </article>
  );
}

export function Unanswered({ app, request }: { app: App; request: Request }): VNode {
  const others = methodsOf(app).filter(
    (method) => method !== 'HEAD' && app.routing.match({ ...request, method }),
  );
  return (
    <article>
      <h2>
        {noAnswerIn(app)} {textOf(request)}
      </h2>
      <p class="muted">
        {others.length > 0 && `One answers ${others.join(', ')} at this path. `}
        Middleware, or a library with paths of its own, may still answer.
      </p>
      <Pipeline stages={pipelineOf(app, undefined, request)} />
    </article>
  );
}

function textOf({ method, sent, url }: Request): string {
  return `${method} ${sent ?? url}`;
}

function Pipeline({ stages }: { stages: readonly Stage[] }): VNode {
  return (
    <ol class="pipeline">
      {stages.map(({ title, steps, known }) => (
        <li key={title} class={steps.length > 0 ? 'used' : ''}>
          <h3>{title}</h3>
          {steps.map((step, index) => (
            <PipelineStep key={index} step={step} />
          ))}
          {known && steps.length === 0 && <p class="muted">None</p>}
          {!known && <p class="muted">{steps.length > 0 ? 'There may be more.' : 'Not known'}</p>}
        </li>
      ))}
    </ol>
  );
}

function PipelineStep({
  step: { name, at, level, parameters = [], note, doubt },
}: {
  step: Step;
}): VNode {
  return (
    <div class="step">
      <div class="pair">
        <span>
          <strong>{name}</strong>
          {parameters.length > 0 && ` on ${parameters.join(', ')}`}
        </span>
        <span class="muted">{level}</span>
      </div>
      {(note ?? doubt) && (
        <p class="muted">
          {note} {doubt && `May not run. ${doubt}`}
        </p>
      )}
      <Place at={at} />
    </div>
  );
}
