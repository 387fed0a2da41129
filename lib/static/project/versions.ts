import { asString, valueAt } from './json';
import { declarationOf } from './local-packages';
import {
  dependenciesOf,
  installedPackage,
  isInNodeModules,
  type Manifest,
  manifestAbove,
} from './manifest';
import { childOf, findUp, isInside } from './paths';
import type { Reader } from './reader';
import type { Environment, NestPackage } from './types';
import { workspacePackage } from './workspace';

export const NEST_CORE = '@nestjs/core';

/** The version of a package that the directory would load: as installed, else as declared. */
export function versionOf(reader: Reader, from: string, name: string): NestPackage | undefined {
  const version = asString(installedPackage(reader, from, name)?.json.version);
  if (version) return { version, major: majorOf(version), installed: true };
  const declared = declarationOf(reader, from, name);
  if (!declared) return undefined;
  const range = plainRange(reader, declared.by, name, declared.range);
  return { version: range.replace(/^[\s^~=><v]+/, ''), major: majorOf(range), installed: false };
}

/** The range behind `catalog:`, `workspace:` or `npm:`. One that cannot be followed stays as it is. */
export function plainRange(reader: Reader, from: string, name: string, written: string): string {
  const catalog = /^catalog:(.*)/.exec(written)?.[1];
  const range =
    catalog === undefined ? written : (catalogRange(reader, from, name, catalog) ?? written);
  if (!range.startsWith('workspace:')) return range.replace(/^npm:.+@/, '');
  const version = asString(workspacePackage(reader, from, name)?.json.version);
  return version ?? range.replace(/^workspace:(?=.*\d)/, '');
}

/** pnpm and Yarn keep catalogs in their own file, Bun in the root manifest. */
function catalogRange(
  reader: Reader,
  from: string,
  name: string,
  catalog: string,
): string | undefined {
  const key = catalog.trim() || 'default';
  return findUp(from, (directory) =>
    ['pnpm-workspace.yaml', '.yarnrc.yml', 'package.json']
      .map((file) => reader.read(childOf(directory, file)))
      .flatMap((json) => [json, json?.workspaces])
      .flatMap((holder) => [
        key === 'default' ? valueAt(holder, 'catalog', name) : undefined,
        valueAt(holder, 'catalogs', key, name),
      ])
      .map((range) => (typeof range === 'number' ? String(range) : asString(range)))
      .find(Boolean),
  );
}

/** The one major that a range allows, if there is one. */
export function majorOf(range: string): number | undefined {
  // Nearly every range is this plain, and semver's many files are slow to load.
  const plain = /^[~^]?(0|[1-9]\d{0,8})(\.(0|[1-9]\d{0,8}|x)){0,2}$/.exec(range);
  if (plain) return Number(plain[1]);
  const { intersects, minVersion, validRange } = require('semver') as typeof import('semver');
  const major = validRange(range) ? minVersion(range)?.major : undefined;
  return major === undefined || intersects(range, `>=${major + 1}.0.0`) ? undefined : major;
}

/** Follows the run-time dependencies that build on Nest, and asks which core each would load. */
export function findCoreCopies(reader: Reader, root: string): Environment['coreCopies'] {
  const copies = new Map<string, string>();
  const add = (core: Manifest | undefined): void => {
    if (core) copies.set(core.directory, asString(core.json.version) ?? 'unknown');
  };
  add(installedPackage(reader, root, NEST_CORE));
  const own = manifestAbove(reader, root);
  if (copies.size === 0 || !own) return toList(copies);

  const needsOf = (manifest: Manifest): string[] =>
    Object.keys(dependenciesOf(manifest, ['dependencies', 'peerDependencies']));
  const users = new Map([[own.directory, own]]);
  for (const user of users.values()) {
    for (const name of needsOf(user)) {
      const dependency = installedPackage(reader, user.directory, name);
      if (!dependency || name === NEST_CORE || users.has(dependency.directory)) continue;
      const needs = needsOf(dependency);
      const core = installedPackage(reader, dependency.directory, NEST_CORE);
      const bundlesCore =
        core &&
        isInNodeModules(dependency.directory) &&
        isInside(dependency.directory, core.directory);
      if (needs.includes(NEST_CORE) || bundlesCore) add(core);
      if (needs.some((need) => need.startsWith('@nestjs/')))
        users.set(dependency.directory, dependency);
    }
  }
  return toList(copies);
}

function toList(copies: ReadonlyMap<string, string>): Environment['coreCopies'] {
  return [...copies].map(([directory, version]) => ({ directory, version }));
}
