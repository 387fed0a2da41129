import { SETTINGS } from '../../libraries/aspects/settings';
import { locationKey } from '../../model/location';
import type { CallSite, Project } from '../calls/calls';
import { bareOf } from '../calls/expressions';
import { libraryExportOf, stringOf, type Value } from '../codebase/value';
import { SETTING_SITE, type SettingUse } from '../facts/calls/file-calls';
import type { Expr } from '../facts/syntax';
import { schemaBehind, schemaOfClass, type Schema } from './schemas';

/** A place that reads a variable or a setting. Through a helper, it is the call that names the key. */
export interface SettingRead {
  /** Absent where it is computed. */
  readonly key?: string;
  readonly via: 'process' | 'service';
  readonly site: CallSite;
  readonly uses: readonly SettingUse[];
}

/** How many helpers a key is followed back through. */
const MAX_HELPERS = 3;

/** Writes to `process.env` are among them, with the use `written`. */
export function settingReadsIn({ calls }: Project): readonly SettingRead[] {
  return calls.shared(findReads);
}

function findReads(project: Project): SettingRead[] {
  const { codebase, calls } = project;
  const noted = calls.named(SETTING_SITE);
  const direct = noted
    .filter(({ callee }) => callee.kind !== 'call' && isEnvironment(codebase.evaluate(callee)))
    .flatMap((site) => keyed(project, { via: 'process', site, uses: usesAt(site) }, site.args[0]));
  const byPlace = new Map(noted.map((site) => [locationKey(site.at), site]));
  const served = serviceCallsIn(project, Object.keys(SETTINGS.getters)).flatMap((site) => {
    const uses = [...usesAt(byPlace.get(locationKey(site.at))), ...usesInCall(project, site)];
    return keyed(project, { via: 'service', site, uses }, site.args[0]);
  });
  return [...direct, ...served];
}

export function serviceCallsIn(
  { codebase, calls, apps }: Project,
  methods: readonly string[],
): CallSite[] {
  const { package: from, service } = SETTINGS;
  if (!apps.some(({ model }) => model.modules.some((it) => it.package === from))) return [];
  return calls
    .named(...methods)
    .filter((site) => site.kind === 'call' && site.argumentCount > 0)
    .filter(
      (site) =>
        isOnFetchedService(codebase, site) ||
        calls
          .targetsOf(site)
          .some(
            (it) =>
              it.kind === 'library' &&
              it.package === from &&
              it.class === service &&
              it.path.length === 1,
          ),
    );
}

/** The receiver is `app.get(ConfigService)`, whose type no declaration gives. */
function isOnFetchedService(codebase: Project['codebase'], { callee }: CallSite): boolean {
  const receiver = callee.kind === 'member' ? bareOf(callee.object) : undefined;
  if (receiver?.kind !== 'call' || !receiver.args[0]) return false;
  if (receiver.callee.kind !== 'member' || receiver.callee.key !== 'get') return false;
  const token = libraryExportOf(codebase.evaluate(receiver.args[0]));
  return token?.package === SETTINGS.package && token.name === SETTINGS.service;
}

/** The schemas that code holds all of `process.env` against. */
export function schemasAppliedIn({ codebase, calls }: Project): Schema[] {
  return calls.named(SETTING_SITE).flatMap((site) => {
    const call = site.callee;
    if (call.kind !== 'call' || !usesAt(site).includes('given-all')) return [];
    const args = call.args.map((it) => codebase.evaluate(it));
    if (!args.some(isEnvironment)) return [];
    const found = [codebase.evaluate(call), ...args].map(schemaBehind).find(Boolean);
    return (
      found ??
      args.flatMap((it) =>
        it.kind === 'class' && it.class.isValidated ? schemaOfClass(it.class) : [],
      )
    );
  });
}

/** The `X` of `process.env.X`, and `''` for `process.env`. */
export function variableOf(value: Value): string | undefined {
  if (value.kind !== 'library') return undefined;
  const name = [value.package, ...value.path].filter((it) => it && it !== 'default').join('.');
  const match = /^(?:globalThis\.)?process\.env(?:\.(\w+))?$/.exec(name);
  return match ? (match[1] ?? '') : undefined;
}

const isEnvironment = (value: Value): boolean => variableOf(value) === '';

function usesAt(site: CallSite | undefined): SettingUse[] {
  return (site?.args.slice(1) ?? []).flatMap((it) =>
    it.kind === 'literal' ? (it.value as SettingUse) : [],
  );
}

/** What the getter, its type argument and its default say. */
function usesInCall({ codebase }: Project, site: CallSite): SettingUse[] {
  const [type] = site.typeArguments;
  const given = site.args[1] && codebase.evaluate(site.args[1]);
  const isOptions = given?.kind === 'object' && given.properties.has('infer');
  const isAbsent = given?.kind === 'primitive' && given.value === undefined;
  const fallback = isOptions || isAbsent ? undefined : given;
  const literal = fallback?.kind === 'primitive' ? fallback.value : undefined;
  const uses: (SettingUse | false)[] = [
    fallback ? 'defaulted' : SETTINGS.getters[site.name] === true && 'demanded',
    /^(?:true|false)$/.test(String(literal)) && 'defaulted-flag',
    (type ? /^boolean(?: \| undefined)?$/.test(type.text) : typeof literal === 'boolean') &&
      'typed-boolean',
  ];
  return uses.filter((use) => use !== false);
}

function keyed(
  project: Project,
  read: SettingRead,
  written: Expr | undefined,
  depth: number = 0,
): SettingRead[] {
  const { codebase, calls } = project;
  const parameter = written?.local?.parameter;
  if (parameter === undefined || depth === MAX_HELPERS) {
    const value = written && codebase.evaluate(written);
    const options = value?.kind === 'either' ? value.options.map((it) => it.value) : [value];
    return options.map((option) => ({ ...read, key: stringOf(option) }));
  }
  return calls.callersOf(read.site.owner).flatMap((site) => {
    const uses = usesThrough(project, site, read.uses);
    return keyed(project, { via: read.via, site, uses }, site.args[parameter], depth + 1);
  });
}

/** Where a helper takes a fallback, each call decides whether there is one. */
function usesThrough(
  { calls }: Project,
  site: CallSite,
  inside: readonly SettingUse[],
): readonly SettingUse[] {
  const [target] = calls.targetsOf(site);
  const parameters = (target?.kind === 'project' && target.facts?.parameters) || [];
  const fallback = parameters.find(({ name }) => /^(?:def|fallback|otherwise|or[A-Z])/.test(name));
  if (!fallback) return inside;
  const rest = inside.filter((use) => use !== 'defaulted');
  const isGiven =
    site.args.length > parameters.indexOf(fallback) || fallback.fallback !== undefined;
  return isGiven ? [...rest.filter((use) => use !== 'demanded'), 'defaulted'] : rest;
}
