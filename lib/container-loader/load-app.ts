import { createRequire } from 'node:module';
import type { AppModel } from '../model/app-model';
import { ScanError } from '../model/errors';
import { scanModule } from '../runtime/scan-module';
import { diskFileSystem } from '../static/project/disk';
import { readEnvironment } from '../static/project/environment';
import { createResolver } from '../static/project/resolver';
import type { SourceLoader } from './build';
import { createCommonJsLoader } from './commonjs';
import { createEsmLoader } from './esm';
import { findRoot, type Root } from './find-root';
import { importsBefore } from './import-order';
import type { LoadRequest } from './protocol';

/** `onLoader` is called before any of the app's code runs. */
export async function loadApp(
  { projectRoot, packageRoot }: LoadRequest,
  onLoader: (loader: SourceLoader) => void,
): Promise<AppModel> {
  const environment = readEnvironment(diskFileSystem, projectRoot);
  const resolve = createResolver(diskFileSystem, projectRoot);
  const root = findRoot(environment, resolve);
  const load = createRequire(root.file);
  try {
    load.resolve('@nestjs/core');
  } catch {
    throw new ScanError("@nestjs/core is not installed. Install the project's dependencies first.");
  }

  const { compiler } = environment;
  const build = {
    projectRoot,
    packageRoot,
    compiler,
    rootFile: root.file,
    entryFiles: root.entryFiles,
  };
  const isEsm = compiler.moduleSystem === 'esm';
  const loader = isEsm ? createEsmLoader(build) : createCommonJsLoader(build);
  onLoader(loader);
  for (const { specifier, from } of await importsBefore(root, resolve, loader)) {
    await loader.load(specifier, from);
  }
  const rootModule = rootModuleIn(await loader.load(root.file, root.file), root);
  return scanModule(rootModule, { load, imported: await loader.imported() });
}

function rootModuleIn(exports: unknown, { className, method }: Root): unknown {
  const type = Object.values(exports ?? {}).find(
    (value: unknown) => typeof value === 'function' && value.name === className,
  ) as Record<string, (() => unknown) | undefined> | undefined;
  if (!type) throw new ScanError(`The root module ${className} is not exported.`);
  return method === undefined ? type : type[method]?.();
}
