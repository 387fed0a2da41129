import { createRequire } from 'node:module';
import * as path from 'node:path';
import { CONFIG_FILE_NAMES, loadConfig } from '../../engine/config/load';
import { isOnlyDevDependency, manifestsAbove } from '../../static/project/dev-dependencies';
import { absolutePath, diskFileSystem } from '../../static/project/disk';
import { readEnvironment } from '../../static/project/environment';
import { decodeText, encodeText } from '../../static/project/encoding';
import type { NestOptions, Schematic, Tree } from '../devkit';
import { COLLECTION, PACKAGE, setUpCli } from './cli-config';
import { findRootModule } from './find-root-module';
import { LOADER, loaderLines, type ModuleSystem } from './optional-import';
import { importDoctorModule, importDoctorModuleIfInstalled } from './root-module';

const CLI_FILES = ['nest-cli.json', '.nest-cli.json'] as const;

/** `nest add nestjs-doctor-module`. A second run changes nothing. */
export function nestAdd(options: NestOptions): Schematic {
  return async (tree, { logger }) => {
    const cliFile = CLI_FILES.find((file) => tree.exists(file)) ?? CLI_FILES[0];
    if (!tree.exists(cliFile)) tree.create(cliFile, '{\n  "sourceRoot": "src"\n}\n');
    const { hasCollection, runsPlugin } = edit(tree, cliFile, (text) =>
      setUpCli(cliFile, text, canLoadCollection()),
    );
    if (!runsPlugin) {
      logger.info(`Your builder runs the build plugin only with "typeCheck": true in ${cliFile}.`);
    }

    if (!loadConfig({ directory: '.' }).file) {
      tree.create(CONFIG_FILE_NAMES[0], '{\n  "preset": "recommended"\n}\n');
    }

    const { file, className, isSetUp } = await findRootModule(options);
    const folder = absolutePath(path.dirname(file));
    const isDev = isOnlyDevDependency(manifestsAbove(diskFileSystem.readText, folder), PACKAGE);
    const moduleSystem = moduleSystemOf(file, folder);
    const addModule = (text: string): { text?: string } => ({
      text: isDev
        ? importDoctorModuleIfInstalled(file, text, className, moduleSystem)
        : importDoctorModule(file, text, className),
    });
    const isImported = isSetUp || (tree.exists(file) && edit(tree, file, addModule).text);
    if (!isImported) {
      const remedy = isDev
        ? `Add ...${LOADER}() to your root module's imports, with:\n${loaderLines(moduleSystem).join('\n')}`
        : `Add DoctorModule.forRoot(), from '${PACKAGE}', to your root module's imports.`;
      logger.warn(`Could not edit ${className} in ${file}. ${remedy}`);
    }
    logger.info(
      hasCollection
        ? 'For a diagnosis, start the app or type: nest g doctor:check'
        : `${cliFile} keeps its collection. For a diagnosis, start the app or type: nest g -c ${PACKAGE} check`,
    );
  };
}

function moduleSystemOf(file: string, folder: string): ModuleSystem {
  if (file.endsWith('.mts')) return 'esm';
  if (file.endsWith('.cts')) return 'commonjs';
  return readEnvironment(diskFileSystem, folder).compiler.moduleSystem;
}

/**
 * CLI 10 and 11 look for the collection from their own folder, at the start of every command. One
 * they cannot find, as when the CLI is hoisted and this package is not, would break `nest start`.
 */
function canLoadCollection(): boolean {
  try {
    return Boolean(createRequire(process.argv[1] ?? __filename).resolve(COLLECTION));
  } catch {
    return false;
  }
}

/** Saves the changed text in the file's own encoding. */
function edit<Change extends { readonly text?: string }>(
  tree: Tree,
  file: string,
  change: (text: string) => Change,
): Change {
  const { text, encoding } = decodeText(tree.read(file) ?? Buffer.alloc(0));
  const changed = change(text);
  if (changed.text !== undefined && changed.text !== text) {
    tree.overwrite(file, Buffer.from(encodeText(changed.text, encoding)));
  }
  return changed;
}
