import { groupBy, uniqueBy } from '../../model/collections';
import { locationKey, type Location } from '../../model/location';
import type { Project } from '../calls/calls';
import type { ReadText } from '../codebase/queries/inputs';
import { configurationOf, lookUp, type Configuration } from './configuration';
import { schemasAppliedIn, settingReadsIn, type SettingRead } from './reads';

/** Plain data, which never holds a value or a default. */
export interface EnvironmentVariable {
  readonly name: string;
  /** A schema demands it, or code throws without it and no schema gives it a default. */
  readonly required: boolean;
  /** Not always required, but under a schema's condition. */
  readonly conditional: boolean;
  /** A schema gives it one, or each function that reads it does. */
  readonly hasDefault: boolean;
  readonly places: readonly VariablePlace[];
}

export interface VariablePlace {
  readonly at: Location;
  /** `process` is `process.env`, in a `registerAs()` too. `schema` declares it and reads nothing. */
  readonly via: SettingRead['via'] | 'schema';
  readonly required: boolean;
  readonly hasDefault: boolean;
}

export interface EnvironmentVariables {
  /** By name. */
  readonly variables: readonly EnvironmentVariable[];
  /** The reads whose name is computed. With any, a variable that is not listed may still be read. */
  readonly computed: readonly Location[];
}

/** The environment variables that the scanned files read or validate. */
export function environmentVariablesOf(project: Project): EnvironmentVariables {
  const configuration = configurationOf(project);
  const reads = settingReadsIn(project).filter(({ uses }) => !uses.includes('written'));
  const fields = [...configuration.schemas, ...schemasAppliedIn(project)].flatMap(
    (schema) => schema.fields,
  );
  const readsOf = groupBy(
    reads.filter((read) => readsVariable(configuration, read)),
    ({ key }) => key!,
  );
  const fieldsOf = groupBy(fields, ({ name }) => name);
  const names = [...new Set([...readsOf.keys(), ...fieldsOf.keys()])].sort();
  const variables = names.map((name): EnvironmentVariable => {
    const declared = (fieldsOf.get(name) ?? []).map(
      ({ at, required, hasDefault }): VariablePlace => ({
        at,
        via: 'schema',
        required,
        hasDefault,
      }),
    );
    const own = readsOf.get(name) ?? [];
    const read = own.map(placeOf);
    const isFilledIn = declared.some((it) => it.hasDefault);
    const required =
      declared.some((it) => it.required) || (!isFilledIn && read.some((it) => it.required));
    // In `a ? parse(a) : b`, the second read has the default of the first.
    const hasFallback = ({ site }: SettingRead): boolean =>
      own.some((it) => it.site.owner === site.owner && it.uses.includes('defaulted'));
    return {
      name,
      required,
      conditional: !required && !!fieldsOf.get(name)?.some((it) => it.conditional),
      hasDefault: !required && (isFilledIn || (own.length > 0 && own.every(hasFallback))),
      places: uniqueBy([...declared, ...read], ({ at }) => locationKey(at)),
    };
  });
  const computed = reads.filter(({ key }) => key === undefined).map(({ site }) => site.at);
  return { variables, computed };
}

function placeOf({ site, via, uses }: SettingRead): VariablePlace {
  const hasDefault = uses.includes('defaulted');
  return { at: site.at, via, required: !hasDefault && uses.includes('demanded'), hasDefault };
}

/** The service serves the app's own settings too, so a key must be none of them and look like a variable. */
export function readsVariable(configuration: Configuration, { key, via }: SettingRead): boolean {
  if (key === undefined || via === 'process') return key !== undefined;
  const isDeclared = configuration.schemas.some(({ fields }) =>
    fields.some(({ name }) => name === key),
  );
  return (
    isDeclared || (/^[A-Z][A-Z\d_]*$/.test(key) && lookUp(configuration, key).status !== 'found')
  );
}

const EXAMPLE_FILES = ['.env.example', '.env.sample', '.env.template', '.env.dist', 'env-example'];

export function exampleFileIn(root: string, readText: ReadText): string | undefined {
  return EXAMPLE_FILES.find((name) => readText(`${root}/${name}`));
}

/**
 * The names in the project's example file, each with whether the example is `true` or `false`.
 * The real file is not read: it is seldom committed, and a verdict must be the same everywhere.
 */
export function exampleVariablesIn(
  root: string,
  readText: ReadText,
): ReadonlyMap<string, boolean> | undefined {
  const file = exampleFileIn(root, readText);
  const text = file === undefined ? undefined : readText(`${root}/${file}`);
  return text ? variablesInExample(text) : undefined;
}

export function variablesInExample(text: string): ReadonlyMap<string, boolean> {
  const entries = text.matchAll(/^[# \t]*(?:export +)?([\w.]+) *= *(["']?(?:true|false)\b)?/gim);
  return new Map([...entries].map(([, name, flag]) => [name!, flag !== undefined]));
}
