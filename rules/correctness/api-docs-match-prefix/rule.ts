import { apiDocsOf } from '../../../lib/libraries/aspects/api-docs';
import { defineRule, type ApiDocument, type AppContext } from '../../../lib/rule-api';

export const apiDocsMatchPrefix = defineRule({
  meta: {
    id: 'correctness/api-docs-match-prefix',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description:
      'The OpenAPI document has the global prefix twice, or is made before the prefix or versioning is set.',
    help: 'Set the prefix first, and give it to Swagger once.',
  },
  checkApp(context) {
    for (const document of context.app.model.settings.apiDocuments ?? []) check(context, document);
  },
});

const bare = (path: string): string => path.replace(/^\/+|\/+$/g, '');

function check({ app, report }: AppContext, document: ApiDocument): void {
  const { options, addsServer } = apiDocsOf(document.package)!;
  const { servers, omitsPrefix, belowPrefix } = document;
  const { versioning } = app.model.settings;
  const prefix = bare(app.model.settings.prefix ?? '');
  const hasVersions =
    versioning?.type === 'uri' && app.servedRoutes.some(({ versions }) => versions?.length);

  // A server's URL may bring what the paths lack.
  const missed = document.missed.find(({ name }) =>
    name === 'setGlobalPrefix' ? prefix && omitsPrefix === false : hasVersions,
  );
  if (missed && servers.every(({ name }) => /^(?:\w+:\/\/[^/]+)?\/?$/.test(name) && name))
    report(document, {
      message: `${document.name}() is called before ${missed.name}(), so the document has paths that the app does not serve.`,
      help: `Move ${missed.name}() above it.`,
      related: [{ at: missed.at, note: 'changes the paths' }],
    });
  if (!prefix) return;

  const server = servers.find(({ name }) =>
    `/${bare(name.replace(/^\w+:\/\/[^/]*/, ''))}`.endsWith(`/${prefix}`),
  );
  if (server && omitsPrefix === false && missed?.name !== 'setGlobalPrefix')
    report(server, {
      message: `${addsServer}() ends in the global prefix, which each path of the document has too, so its clients call /${prefix}/${prefix}/….`,
      help: `Take /${prefix} off the URL, or pass { ${options.omitsPrefix}: true } to ${document.name}().`,
    });
  if (belowPrefix && `${bare(belowPrefix.path)}/`.startsWith(`${prefix}/`))
    report(belowPrefix.at, {
      subject: belowPrefix.path,
      message: `'${belowPrefix.path}' has the global prefix and ${options.servesBelowPrefix} adds it again, so the page is at /${prefix}/${bare(belowPrefix.path)}.`,
      help: `Take ${prefix} off the path, or remove ${options.servesBelowPrefix}.`,
    });
}
