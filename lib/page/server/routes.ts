import { readAsset, readCompiler } from '../assets';
import type * as PageContent from '../content';
import { type PagePolicies, RESOURCES } from '../protocol';
import { type Content, json } from './exchange';
import type { PageSource } from './serve';

type Route = () => Content | Promise<Content>;

/** Every route but the status, by its path below the page. None of them reads the request. */
export function contentRoutes(source: PageSource): Record<string, Route> {
  return {
    '': () => ({ type: 'text/html', body: readAsset('live.html'), policy: policies().page }),
    'report.json': async () => json((await source.diagnose()).report),
    [RESOURCES.data]: async () =>
      json(content().pageDataOf(await source.diagnose(), source.madeAt())),
    [RESOURCES.extras]: async () =>
      json(content().pageExtrasOf(await source.diagnoseWithExtras(), source.isSet)),
    [RESOURCES.sources]: async () => json(content().labSourcesOf(await source.diagnose())),
    [RESOURCES.compiler]: () => json(readCompiler()),
    [RESOURCES.editor]: () => ({ type: 'text/javascript', body: readAsset('editor.js') }),
    [RESOURCES.worker]: () => ({
      type: 'text/javascript',
      body: readAsset('worker.js'),
      policy: policies().worker,
    }),
  };
}

function policies(): PagePolicies {
  return JSON.parse(readAsset('policies.json')) as PagePolicies;
}

/** It brings in every rule, which an app's boot should not pay for. */
function content(): typeof PageContent {
  return require('../content') as typeof PageContent;
}
