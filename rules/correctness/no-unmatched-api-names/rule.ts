import { apiDocsOf, type ApiDocs } from '../../../lib/libraries/aspects/api-docs';
import { entryOf } from '../../../lib/libraries/packages';
import {
  defineRule,
  groupBy,
  locationKey,
  nearestName,
  propertyOf,
  schemeNameIn,
  stringOf,
  uniqueBy,
} from '../../../lib/rule-api';
import type { AppContext, Location } from '../../../lib/rule-api';
import { documentedHandlersOf, type DocumentedHandler } from '../../support/api-docs';
import { routeNameOf } from '../../support/names';
import { listOf } from '../../support/words';

export const noUnmatchedApiNames = defineRule({
  meta: {
    id: 'correctness/no-unmatched-api-names',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'A Swagger decorator names a security scheme or a parameter that does not exist.',
    help: 'Use the same name on both sides.',
  },
  checkApp(context) {
    const handlers = documentedHandlersOf(context);
    checkSchemes(context, handlers);
    for (const documented of handlers) checkParameters(context, documented);
  },
});

function checkSchemes(
  { app, files, readText, report }: AppContext,
  handlers: readonly DocumentedHandler[],
): void {
  const documents = app.model.settings.apiDocuments ?? [];
  if (documents.some(({ schemes }) => !schemes)) return;
  const schemes = documents.flatMap((one) => one.schemes!);
  const defined = [...new Set(schemes.map(({ name }) => name))];
  const asked = handlers.flatMap(({ all }) =>
    all.flatMap(({ package: from, name: decorator, args, written }) => {
      const required = entryOf(apiDocsOf(from)?.requires, decorator);
      const name = required && schemeNameIn(args, required.name);
      return name ? { name, at: written.at, definedBy: required.definedBy } : [];
    }),
  );
  // A scheme called `public` is a way to lift the document's own requirement.
  const missing = [...documents.flatMap(({ required }) => required), ...asked].filter(
    ({ name }) => !defined.includes(name) && !/^(?:public|none|no-?auth)$/i.test(name),
  );
  if (missing.length === 0 || files.some((file) => readText(file)?.includes('securitySchemes')))
    return;

  for (const [name, uses] of groupBy(missing, (one) => one.name)) {
    const [first, ...others] = uniqueBy(uses, ({ at }) => locationKey(at!));
    const near = nearestName(name, defined) ?? (defined.length === 1 ? defined[0] : undefined);
    const has = defined.length > 0 ? `only ${listOf(defined.map((one) => `'${one}'`))}` : 'none';
    report(first!, {
      message: `The security scheme '${name}' is asked for, but the OpenAPI document defines ${has}, so Swagger UI and generated clients send no credentials.`,
      help: `${near ? `Ask for '${near}', or define` : 'Define'} '${name}' with ${first!.definedBy}().`,
      related: [
        ...schemes
          .filter((one) => one.name === near)
          .map(({ at }) => ({ at, note: `defines '${near}'` })),
        ...others.slice(0, 10).map(({ at }) => ({ at, note: 'asks for it too' })),
      ],
    });
  }
}

interface Described {
  readonly name: string;
  readonly decorator: string;
  readonly at: Location;
  readonly docs: ApiDocs;
}

function checkParameters({ app, report }: AppContext, { handler, own }: DocumentedHandler): void {
  const described = (source: 'param' | 'query'): Described[] =>
    own.flatMap(({ package: from, name: decorator, args, written, conditional }) => {
      const name =
        apiDocsOf(from)?.parameters[source] === decorator &&
        stringOf(propertyOf(args[0]?.value, 'name'));
      return name && !conditional
        ? { name, decorator, at: written.at, docs: apiDocsOf(from)! }
        : [];
    });
  const [inPath, inQuery] = [described('param'), described('query')];
  const routes = inPath.length + inQuery.length > 0 ? app.routing.routesOf(handler.id) : [];
  if (routes.length === 0 || routes.some((route) => app.routing.rejectionOf(route, 11))) return;
  const route = routeNameOf(app, handler);
  const queries = handler.parameters.filter(({ source }) => source === 'query');
  const keys = queries.flatMap(({ key }) => key ?? []);

  const defined = routes.flatMap((one) => app.routing.parametersOf(one));
  const undescribed = defined.filter((name) => !inPath.some((one) => one.name === name));
  for (const { name, decorator, at, docs } of inPath) {
    if (defined.includes(name) || routes.some(({ path }) => path.includes('*'))) continue;
    if (!app.knows('prefix') && undescribed.length === 0 && !keys.includes(name)) continue;
    const near = nearestName(name, defined) ?? undescribed[0];
    report(at, {
      subject: `${handler.name}(${name})`,
      message: `@${decorator}() describes '${name}', but ${route} has no such parameter, so the OpenAPI document is invalid and its clients ask for a value that is never sent.`,
      help: keys.includes(name)
        ? `Use @${docs.parameters.query}().`
        : near
          ? `Name it '${near}'.`
          : `Remove it, or add :${name} to the path.`,
    });
  }

  if (keys.length < queries.length || handler.parameters.some(({ source }) => source === 'request'))
    return;
  const unlisted = keys.filter((key) => !inQuery.some(({ name }) => name === key));
  for (const { name, decorator, at } of inQuery) {
    const near = keys.includes(name) ? undefined : nearestName(name, unlisted);
    if (near)
      report(at, {
        subject: `${handler.name}(${name})`,
        severity: 'warning',
        message: `@${decorator}() describes '${name}', but ${route} reads '${near}', so what a client sends as ${name} is ignored.`,
        help: `Name it '${near}'.`,
      });
  }
}
