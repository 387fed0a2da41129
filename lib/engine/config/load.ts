import { ConfigurationError, messageOf } from '../../model/errors';
import { absolutePath, diskFileSystem, readEncoded } from '../../static/project/disk';
import { type JsonPath, parseJson, positionOf, valueAt } from '../../static/project/json';
import { childOf, resolvePath } from '../../static/project/paths';
import type { FileSystem } from '../../static/project/types';
import type { DoctorConfig } from './options';
import { inheritConfig } from './inherit';
import { mergeConfig } from './merge';
import { validateConfig } from './validate';

export const CONFIG_FILE_NAMES = ['nestjs-doctor.config.json', '.nestjs-doctor.json'] as const;
const MANIFEST_KEY = 'nestjs-doctor';

interface ConfigRequest {
  readonly directory: string;
  /** Relative to the working directory. */
  readonly configFile?: string;
  readonly overrides?: DoctorConfig;
  /** The monorepo root's, for a project with none of its own. One named by `configFile` always holds. */
  readonly inherited?: LoadedConfig;
  readonly fs?: FileSystem;
}

interface LoadedConfig {
  /** With the overrides applied and `customRulesDir` absolute. */
  readonly config: DoctorConfig;
  /** Absent when the defaults hold. */
  readonly file?: string;
  /** It was named, not looked up. */
  readonly explicit?: boolean;
  /** What its globs are relative to. */
  readonly directory: string;
  readonly warnings: readonly string[];
}

interface Found {
  readonly config: DoctorConfig;
  readonly file: string;
  readonly warnings: readonly string[];
}

/** The first config found wins; files are never merged. Throws a `ConfigurationError`. */
export function loadConfig({
  configFile,
  overrides,
  inherited,
  fs = diskFileSystem,
  ...request
}: ConfigRequest): LoadedConfig {
  const directory = absolutePath(request.directory);
  const explicit = inherited?.explicit ?? configFile !== undefined;
  let found: Found | undefined;
  if (!explicit) found = lookUp(fs, directory);
  else if (!inherited && configFile !== undefined) found = readNamed(fs, absolutePath(configFile));

  const base = inherited?.directory ?? directory;
  const checked = validateConfig(overrides ?? {}, 'The doctor options');
  const given = inheritConfig(withAbsoluteRules(checked.config, base), base, directory);
  const config = found
    ? withAbsoluteRules(found.config, directory)
    : inheritConfig(inherited?.config ?? {}, base, directory);
  return {
    config: mergeConfig(config, given),
    file: found?.file ?? inherited?.file,
    explicit,
    directory,
    warnings: [...(found?.warnings ?? []), ...(inherited ? [] : checked.warnings)],
  };
}

function withAbsoluteRules(config: DoctorConfig, directory: string): DoctorConfig {
  const { customRulesDir } = config;
  return customRulesDir
    ? { ...config, customRulesDir: resolvePath(directory, customRulesDir) }
    : config;
}

function lookUp(fs: FileSystem, directory: string): Found | undefined {
  const file = CONFIG_FILE_NAMES.map((name) => childOf(directory, name)).find(fs.isFile);
  if (file) return readConfig(file, readText(fs, file), []);
  const manifest = childOf(directory, 'package.json');
  const text = fs.readText(manifest);
  // A malformed manifest stops the scan only if the config is in it. A dependency's value is a string.
  const hasKey = text && new RegExp(`"${MANIFEST_KEY}"\\s*:`).test(text);
  if (!hasKey) return undefined;
  const parsed = parseJson(text);
  const holdsConfig =
    'value' in parsed
      ? (valueAt(parsed.value, MANIFEST_KEY) ?? null) !== null
      : new RegExp(`"${MANIFEST_KEY}"\\s*:\\s*\\{`).test(text);
  return holdsConfig ? readConfig(manifest, text, [MANIFEST_KEY]) : undefined;
}

function readNamed(fs: FileSystem, file: string): Found {
  if (!fs.isFile(file)) {
    const cause = fs.isDirectory(file) ? 'is a folder' : 'does not exist';
    throw new ConfigurationError(`The config file ${file} ${cause}.`);
  }
  return readConfig(file, readText(fs, file), file.endsWith('/package.json') ? [MANIFEST_KEY] : []);
}

function readText(fs: FileSystem, file: string): string {
  try {
    // The second read is for its error, which says why the first gave nothing.
    return fs.readText(file) ?? readEncoded(file).text;
  } catch (error) {
    throw new ConfigurationError(`The config file ${file} cannot be read: ${messageOf(error)}`);
  }
}

function readConfig(file: string, text: string, keys: readonly string[]): Found {
  const parsed = parseJson(text);
  if ('error' in parsed) throw new ConfigurationError(`${file}, ${parsed.error}.`);
  const value = valueAt(parsed.value, ...keys);
  if (value === undefined) throw new ConfigurationError(`${file} has no "${MANIFEST_KEY}" key.`);
  const locate = (path: JsonPath): string => `${file}, ${positionOf(text, [...keys, ...path])}`;
  return { file, ...validateConfig(value, locate) };
}
