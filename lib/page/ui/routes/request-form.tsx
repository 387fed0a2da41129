import type { VNode } from 'preact';
import type { App } from '../../../model/queries';
import { Field, Select } from '../parts/controls';
import { type Params, setParams } from '../shell/address';
import { mayHaveOtherRoutes, type Answer } from './request';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

export function methodsOf({ model }: App): string[] {
  const all = new Set([...METHODS, ...model.routes.map(({ method }) => method)]);
  return [...all].filter((one) => one !== 'ALL');
}

export function noAnswerIn(app: App): string {
  return mayHaveOtherRoutes(app) ? 'No known controller answers' : 'No controller answers';
}

export function RequestForm({
  app,
  params,
  answer,
}: {
  app: App;
  params: Params;
  answer?: Answer;
}): VNode {
  const { routes, settings } = app.model;
  const example = routes.find(({ path }) => path.includes(':')) ?? routes[0];
  return (
    <div class="toolbar request" role="group" aria-label="Try a request">
      <span class="muted">Who answers</span>
      <Select
        label="Method"
        value={answer?.request.method ?? params.method ?? 'GET'}
        options={Object.fromEntries(methodsOf(app).map((method) => [method, method]))}
        onChange={(method) => setParams({ method, url: params.url?.replace(/^\s*[a-z]+\s+/i, '') })}
      />
      <Field
        label="URL"
        name="url"
        value={params.url}
        placeholder={example?.path.replace(/:\w+/g, '42') ?? '/'}
      />
      {routes.some(({ hosts }) => hosts) && <Field label="Host" name="host" value={params.host} />}
      {settings.versioning && settings.versioning.type !== 'uri' && (
        <Field label="Version" name="version" value={params.version} />
      )}
      <output>
        {answer?.route && <strong>{app.handler(answer.route.handler).name}() answers</strong>}
        {answer?.assumed && `, if ${answer.assumed} is the prefix or version`}
        {answer && !answer.route && noAnswerIn(app)}
      </output>
    </div>
  );
}
