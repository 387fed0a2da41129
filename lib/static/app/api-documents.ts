import { nameOr } from '../../libraries/arguments';
import { apiDocsOf, type ApiDocs, type SchemeName } from '../../libraries/aspects/api-docs';
import { entryOf } from '../../libraries/packages';
import type { ApiDocument } from '../../model/set-up';
import { truthOf } from '../codebase/evaluate/operators';
import { libraryExportOf, libraryNameOf, propertyOf, stringOf } from '../codebase/value';
import type { CallValue, Item, Value } from '../codebase/value';
import { callsOnApp, isAppOf, type Entry } from './entries';
import { entriesOf, itemOf } from './items';

export function apiDocumentsOf(entry: Entry): ApiDocument[] | undefined {
  const calls = entry.effects.flatMap((effect) => (effect.kind === 'call' ? effect.call : []));
  const documents = calls.flatMap((call, index): ApiDocument[] => {
    const exported = libraryExportOf(call.callee);
    const docs = apiDocsOf(exported?.package);
    const [app, config, options] = call.args;
    if (!exported || exported.name !== docs?.create || !app || !isAppOf(entry.factory, app.value))
      return [];

    const servings = calls.filter(({ callee }) => libraryNameOf(callee) === docs.serve);
    // A factory is called when the document is first asked for.
    const eager = servings.find(({ args }) => isResultOf(call, args[2]?.value));
    const [path, , , served] =
      (eager ?? servings.findLast((one) => calls.indexOf(one) < index))?.args ?? [];
    const text = stringOf(path?.value);
    const isBelowPrefix = truthOf(propertyOf(served?.value, docs.options.servesBelowPrefix));
    const modules = options && itemOf(options, docs.options.modules);
    return [
      {
        ...exported,
        at: call.at,
        ...readBuilder(docs, builderOf(docs, config?.value), calls, entry),
        modules:
          modules &&
          entriesOf(modules).flatMap(({ value }) => (value.kind === 'class' ? value.class.id : [])),
        omitsPrefix: truthOf(propertyOf(options?.value, docs.options.omitsPrefix)),
        missed: ['setGlobalPrefix', 'enableVersioning'].flatMap((name) =>
          callsOnApp(entry, name)
            .filter((one) => eager && calls.indexOf(one) > index)
            .map(({ at }) => ({ name, at })),
        ),
        belowPrefix:
          path && text !== undefined && isBelowPrefix ? { path: text, at: path.at } : undefined,
      },
    ];
  });
  return documents.length > 0 ? documents : undefined;
}

export function schemeNameIn(
  args: readonly Item[],
  [position, fallback = '']: SchemeName,
): string | undefined {
  return args.some(({ spread }) => spread) ? undefined : nameOr(fallback, args[position]?.value);
}

function isResultOf({ args }: CallValue, value: Value | undefined): boolean {
  return value?.kind === 'call' && value.args === args;
}

/** The arguments of the `new` that a chain of calls starts from, which tell one builder from another. */
function builderOf(docs: ApiDocs, value: Value | undefined): unknown {
  if (value?.kind === 'instance')
    return libraryNameOf(value) === docs.builder ? value.args : undefined;
  if (value?.kind === 'member') return builderOf(docs, value.object);
  if (value?.kind === 'call') return builderOf(docs, value.callee);
  if (value?.kind !== 'either') return undefined;
  const builders = new Set(value.options.map((option) => builderOf(docs, option.value)));
  return builders.size === 1 ? [...builders][0] : undefined;
}

function readBuilder(
  docs: ApiDocs,
  builder: unknown,
  calls: readonly CallValue[],
  { isCutShort }: Entry,
): Pick<ApiDocument, 'schemes' | 'required' | 'servers'> {
  if (!builder) return { required: [], servers: [] };
  const steps = calls.flatMap(({ callee, args, at }) =>
    callee.kind === 'member' && builderOf(docs, callee) === builder
      ? { method: callee.key, args, at: args[0]?.at ?? at }
      : [],
  );
  const isHandedOn = calls.some(
    ({ callee, args }) =>
      libraryNameOf(callee) !== docs.create &&
      args.some(({ value }) => builderOf(docs, value) === builder),
  );
  const schemes = steps.flatMap(({ method, args, at }) => {
    const named = entryOf(docs.defines, method);
    return named ? { name: schemeNameIn(args, named) ?? '', at } : [];
  });
  return {
    schemes: isCutShort || isHandedOn || schemes.some(({ name }) => !name) ? undefined : schemes,
    required: steps.flatMap(({ method, args, at }) => {
      const required = entryOf(docs.requires, method);
      const name = required && schemeNameIn(args, required.name);
      return name ? { name, at, definedBy: required.definedBy } : [];
    }),
    servers: steps
      .filter(({ method }) => method === docs.addsServer)
      .map(({ args: [url], at }) => ({ name: endOf(url?.value), at })),
  };
}

function endOf(text: Value | undefined): string {
  return text?.kind === 'unknown'
    ? endOf(text.inputs?.findLast((part) => stringOf(part) !== ''))
    : (stringOf(text) ?? '');
}
