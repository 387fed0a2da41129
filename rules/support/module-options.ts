// What the `forRoot()` or `forRootAsync()` of a library's module is given.
import { COMMON } from '../../lib/libraries/nest/decorators';
import { isUndefined, locationKey, propertyOf, UNKNOWN } from '../../lib/rule-api';
import type { AppContext, Location, ModuleNode, Value } from '../../lib/rule-api';
import { callableOf } from './origins';

export type InApp = Pick<AppContext, 'app' | 'calls' | 'codebase' | 'readText'>;

/** Its arguments, or the one thing that its async options make. */
export function optionsOf(context: InApp, module: ModuleNode): Value[] {
  const given = argumentsOf(context, module);
  return module.dynamic?.name.endsWith('Async')
    ? [madeOptionsOf(context, given[0]) ?? UNKNOWN]
    : given;
}

/** What the factory or the options class of `forRootAsync()` gives. */
export function madeOptionsOf(
  { codebase, calls }: InApp,
  given: Value | undefined,
): Value | undefined {
  // It may build the data source from other options.
  if (!isUndefined(propertyOf(given, 'dataSourceFactory'))) return undefined;
  const maker = [propertyOf(given, 'useClass'), propertyOf(given, 'useExisting')].find(
    ({ kind }) => kind === 'class',
  );
  if (maker?.kind !== 'class') return codebase.resultOf(propertyOf(given, 'useFactory'));
  const method = maker.class.methods.find(({ name }) => /^create\w+Options$/.test(name));
  const [result, other] = method ? calls.returnsOf(callableOf(method)) : [];
  return result && !other && !result.local ? codebase.evaluate(result) : undefined;
}

export function argumentsOf({ app, codebase, calls }: InApp, { id, dynamic }: ModuleNode): Value[] {
  const at = dynamic?.at;
  if (!at) return [UNKNOWN, UNKNOWN];
  const isIt = (place: Location): boolean => locationKey(place) === locationKey(at);
  const importer = app.model.modules.find(({ imports }) =>
    imports.some(({ module }) => module === id),
  );
  const imports = propertyOf(
    codebase.classById(importer?.class)?.decorator(COMMON, 'Module')?.args[0]?.value,
    'imports',
  );
  const listed =
    imports.kind === 'array' ? imports.items.find((item) => isIt(item.at))?.value : undefined;
  const site = listed ? undefined : calls.named(dynamic!.name).find((one) => isIt(one.at));
  const call = listed ?? (site && codebase.evaluate(site.expression));
  return call?.kind === 'call' ? call.args.map(({ value }) => value) : [UNKNOWN, UNKNOWN];
}
