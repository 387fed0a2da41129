import assert from 'node:assert/strict';
import { NestFactory } from '@nestjs/core';
import { scanInMemory } from '../../lib/engine/scan-memory';
import { createApp } from '../../lib/model/app';
import type { AppModel } from '../../lib/model/app-model';
import { uniqueBy } from '../../lib/model/collections';
import type { RequestShape } from '../../lib/model/queries';
import { pageDataOf } from '../../lib/page/content';
import { entriesOf } from '../../lib/page/ui/routes/entries';
import { pipelineOf, type Stage } from '../../lib/page/ui/routes/pipeline';
import { answerOf } from '../../lib/page/ui/routes/request';
import { readContainer } from '../../lib/runtime/read-container';
import { watchBoot } from '../../lib/runtime/watch-boot';
import { serve } from './serve';
import { sourceOf, type TracedApp } from './traced-apps';

/** Throws where the page's pipeline for a URL is not what ran, and names the situations it met. */
export async function compareWithTraces(traced: TracedApp, version: string) {
  const source = sourceOf(traced, parseInt(version, 10));
  const files = {
    'src/main.ts': source,
    'package.json': JSON.stringify({ dependencies: { '@nestjs/core': version } }),
  };
  const pageWith = async (container?: AppModel) => {
    const { apps, entryTables } = pageDataOf(await scanInMemory({ files, rules: [], container }));
    const app = createApp(apps[0]);
    return { app, entries: entriesOf(app, entryTables[0]) };
  };

  const created = watchNextApp();
  const { result, error } = await serve(source, async (send, { trace }) => {
    const pages = [await pageWith(), await pageWith(readContainer(created.app!))];
    const met = new Set<string>([traced.adapter]);
    for (const request of requestsFor(traced, pages[0].app.model)) {
      await send(request);
      const ran: string[] = trace.splice(0);
      for (const { app, entries } of pages) {
        const typed = {
          url: `${request.method} localhost:3000${request.url}?x=1`,
          version: request.version,
        };
        const answer = answerOf(app, typed)!;
        const entry = answer.route && entries.find(({ route }) => route === answer.route);
        const stages = pipelineOf(app, entry, answer.request);
        const what = `${JSON.stringify(request)} by ${app.model.witnesses}`;
        // Global filters also see that nothing answered.
        const expected = entry ? ran : ran.filter((name) => !name.startsWith('Filter'));
        assert.deepEqual(
          namesIn(stages),
          expected,
          `${what}: ${namesIn(stages)} is not ${expected}\n${source}`,
        );
        assert.ok(
          stages.every(({ known, steps }) => known && !steps.some(({ doubt }) => doubt)),
          what,
        );
        met.add(entry ? 'answered' : 'unanswered');
        if (stages[0].steps.some(({ note }) => note)) met.add('repeated');
        if (!entry || request.method === 'HEAD' || !isPlain(request)) continue;

        // The route's own pipeline lists all that ran, and marks what did not.
        const [{ steps }] = pipelineOf(app, entry);
        const listed = steps.filter(({ name }) => ran.includes(name)).map(({ name }) => name);
        assert.deepEqual(
          listed,
          [...new Set(namesIn([stages[0]]))],
          `${what}: not listed\n${source}`,
        );
        assert.ok(
          steps.every(({ name, note }) => note ?? ran.includes(name)),
          `${what}: not marked\n${source}`,
        );
        if (steps.some(({ note }) => note)) met.add('partial');
      }
    }
    return [...met];
  });
  // Fastify refuses some of the generated tables.
  if (error) assert.match(error.message, /already declared/, source);
  return result ?? [];
}

function namesIn(stages: Stage[]) {
  return stages
    .flatMap(({ steps }) => steps)
    .flatMap(({ name, parameters }) => parameters?.map((one) => `${name} on ${one}`) ?? name);
}

/** As `DoctorModule` does, which the source would have to import. */
function watchNextApp() {
  const { create } = NestFactory;
  const created: { app?: object } = {};
  NestFactory.create = async (...args: [never]) => {
    NestFactory.create = create;
    created.app = await NestFactory.create(...args);
    watchBoot(created.app);
    return created.app as never;
  };
  return created;
}

const isPlain = ({ url }: RequestShape) => !/[A-Z]|.\/$|\/\//.test(url);

/** Each route with values that middleware names and that it does not, and near misses. */
function requestsFor({ versioning }: TracedApp, { routes }: AppModel) {
  const versions = versioning?.type === 'HEADER' ? [undefined, '1', '2'] : [undefined];
  const requests = routes.flatMap(({ path, method }) => {
    const [url, ...others] = ['7', 'a', 'b'].map((value) =>
      path.replace(/:\w+/g, value).replace(/\*\w*/, value === '7' ? 'x/y' : value),
    );
    const own = method === 'ALL' ? ['GET', 'POST', 'PUT'] : [method];
    const misses = [
      others[1].replace(/\b$/, '/'),
      others[1].replace(/b$/, 'B'),
      `${url}/z/z`,
      url.replace(/\b\//, '//'),
    ];
    return [
      ...[url, ...others].flatMap((one) => own.map((each) => ({ method: each, url: one }))),
      ...misses.map((one) => ({ method: own[0], url: one })),
      ...['HEAD', 'POST'].map((each) => ({ method: each, url })),
    ].flatMap((request) => versions.map((version) => ({ ...request, version })));
  });
  return uniqueBy(requests, (one) => JSON.stringify(one));
}
