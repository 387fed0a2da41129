import { fork } from 'node:child_process';
import { messageOf, ValidationError } from '../model/errors';
import { absolutePath, diskFileSystem } from '../static/project/disk';
import { readEnvironment } from '../static/project/environment';
import { nearestManifest } from '../static/project/manifest';
import { readNestCli } from '../static/project/nest-cli';
import { findProjects, ownerOf } from '../static/project/projects';
import { readEnvFile } from './env-files';
import { HAS_GROUPS, killTree, tieToThisProcess } from './process-tree';
import { RESULT_KEY, type LoadRequest, type LoadResult } from './protocol';

export interface LoadOptions {
  readonly directory: string;
  /** The project of a monorepo. Without it: the default app of `nest-cli.json`, or the only app. */
  readonly project?: string;
  /** Variables that are already set win, as with `node --env-file`. */
  readonly envFile?: string;
  readonly timeoutMs?: number;
}

const DEFAULT_TIMEOUT_MS = 60_000;

/**
 * Loads the app's root module in a child process and scans it without constructing a provider. An
 * app that cannot be loaded gives a `failure` to show to the user.
 */
export async function loadContainer(options: LoadOptions): Promise<LoadResult> {
  const directory = absolutePath(options.directory);
  const envFile = options.envFile === undefined ? undefined : absolutePath(options.envFile);
  if (envFile !== undefined && !diskFileSystem.isFile(envFile)) {
    throw new ValidationError(`The env file ${envFile} does not exist.`);
  }
  if (!diskFileSystem.isDirectory(directory)) return { failure: `${directory} is not a folder.` };
  try {
    const projectRoot = findProjectRoot(directory, options.project);
    const packageRoot = nearestManifest(diskFileSystem, projectRoot)?.directory ?? directory;
    return await runChild(
      { directory, projectRoot, packageRoot, envFile },
      options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
    );
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

function findProjectRoot(directory: string, name: string | undefined): string {
  const { projects } = findProjects(directory);
  if (projects.length === 0) return directory;
  if (name !== undefined) {
    const named = projects.find((project) => project.name === name);
    if (!named) throw new ValidationError(`There is no project "${name}".`);
    return named.root;
  }
  const defaultApp = readNestCli(diskFileSystem, directory)?.apps[0];
  if (defaultApp) return ownerOf(projects, defaultApp.entry)?.root ?? directory;
  const apps = projects.filter(
    ({ root }) => readEnvironment(diskFileSystem, root).entryFiles.length > 0,
  );
  if (apps.length <= 1) return apps[0]?.root ?? directory;
  const names = apps.map((app) => app.name).join(', ');
  throw new ValidationError(`There are several apps (${names}). Choose one with --project.`);
}

function runChild(request: LoadRequest, timeoutMs: number): Promise<LoadResult> {
  const child = fork(require.resolve('./child'), [JSON.stringify(request)], {
    // The app looks for its `.env` here.
    cwd: request.packageRoot,
    execArgv: [],
    // Node's own `--env-file` misreads a byte-order mark and UTF-16.
    env: { ...(request.envFile && readEnvFile(request.envFile)), ...process.env },
    // What the app prints may hold secrets, and would break a report on standard output.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    detached: HAS_GROUPS,
  });
  const untie = tieToThisProcess(child.pid);

  return new Promise((resolve) => {
    let result: LoadResult | undefined;
    const stop = (outcome: LoadResult): void => {
      result ??= outcome;
      killTree(child.pid);
    };
    const finish = (failure: string): void => {
      clearTimeout(timer);
      if (HAS_GROUPS && !result) killTree(child.pid);
      untie();
      resolve(result ?? { failure });
    };
    const timer = setTimeout(
      () => stop({ failure: `Loading the app took more than ${timeoutMs / 1000} s.` }),
      timeoutMs,
    );
    child.on('message', (message: Partial<Record<string, LoadResult>> | null) => {
      const answer = message?.[RESULT_KEY];
      if (answer) stop(answer);
    });
    child.on('error', (error) => finish(`Could not start a process: ${error.message}`));
    child.on('close', (code, signal) =>
      finish(`The process that loads the app ended with ${signal ?? `exit code ${code}`}.`),
    );
  });
}
