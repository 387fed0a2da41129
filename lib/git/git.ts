import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { NestjsDoctorError } from '../model/errors';
import { absolutePath } from '../static/project/disk';

export class GitError extends NestjsDoctorError {
  override name = 'GitError';
}

/** A repository that is only ever read. Commands run in its root and throw `GitError`. */
export interface Repository {
  readonly root: string;
  run(args: readonly string[], input?: string): Buffer;
  /** The output of a command that was given `-z`. */
  list(args: readonly string[]): string[];
  /** The commit that a name stands for, if any. */
  commitOf(ref: string): string | undefined;
}

// Without this, `git diff` rewrites the index to refresh its timestamps.
const READ_ONLY = ['--no-optional-locks', '-c', 'diff.autoRefreshIndex=false'];

export function openRepository(directory: string, env = process.env): Repository {
  const git = (cwd: string, args: readonly string[], input?: string): Buffer =>
    runGit(cwd, { ...env }, args, input);
  const top = git(directory, ['rev-parse', '--show-toplevel'])
    .toString()
    .replace(/\r?\n$/, '');
  const root = absolutePath(fs.realpathSync.native(top));
  return {
    root,
    run: (args, input) => git(root, args, input),
    list: (args) => git(root, args).toString().split('\0').slice(0, -1),
    commitOf(ref) {
      try {
        const args = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`];
        return git(root, args).toString().trim();
      } catch {
        return undefined;
      }
    },
  };
}

/** Undefined unless the submodule is checked out. */
export function openSubmodule(directory: string): Repository | undefined {
  if (!fs.existsSync(`${directory}/.git`)) return undefined;
  // In a hook, these name the parts of the outer repository.
  const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, ...env } = process.env;
  return openRepository(directory, env);
}

function runGit(
  cwd: string,
  env: NodeJS.ProcessEnv,
  args: readonly string[],
  input?: string,
): Buffer {
  // A hook sets GIT_DIR alone, and git would then take any subfolder for the top.
  if (!env.GIT_WORK_TREE) delete env.GIT_DIR;
  const { error, status, stdout, stderr } = spawnSync(
    'git',
    [...READ_ONLY, '--literal-pathspecs', ...args],
    { cwd, env, input, maxBuffer: Infinity },
  );
  if (error) throw new GitError(`git could not be run (${error.message})`);
  if (status === 0) return stdout;
  const [reason] = stderr
    .toString()
    .replace(/^fatal: /, '')
    .split('\n');
  throw new GitError(reason || `git ${args[0]} failed`);
}
