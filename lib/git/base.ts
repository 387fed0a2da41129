import { GitError } from './git';
import type { Repository } from './git';

/** What the work is compared with. */
export interface Base {
  readonly ref: string;
  /** Absent before the first commit, when everything is new. */
  readonly commit?: string;
  /** The history they share is missing, so `commit` is the tip of `ref` instead. */
  readonly isUnrelated?: boolean;
}

const USUAL_BRANCHES = ['main', 'master', 'develop'];

/** The merge base with the asked or usual branch. What is staged is compared with HEAD instead. */
export function findBase(repository: Repository, asked: string | undefined, staged: boolean): Base {
  if (staged && !asked) return { ref: 'HEAD', commit: repository.commitOf('HEAD') };
  for (const ref of asked ? [asked, `origin/${asked}`] : usualRefs(repository)) {
    const tip = repository.commitOf(ref);
    if (!tip) continue;
    try {
      return { ref, commit: repository.run(['merge-base', tip, 'HEAD']).toString().trim() };
    } catch {
      return { ref, commit: tip, isUnrelated: true };
    }
  }
  const missing = asked ?? process.env.GITHUB_BASE_REF;
  throw new GitError(
    missing
      ? `there is no branch or commit "${missing}" in this clone`
      : 'there is no main, master or develop branch to compare with; name one with --base',
  );
}

function usualRefs(repository: Repository): string[] {
  const target = process.env.GITHUB_BASE_REF;
  const [remoteHead] = repository
    .run(['for-each-ref', '--format=%(symref:short)', 'refs/remotes/origin/HEAD'])
    .toString()
    .split('\n');
  return [
    ...(target ? [`origin/${target}`, target] : []),
    ...(remoteHead ? [remoteHead] : []),
    ...USUAL_BRANCHES.map((branch) => `origin/${branch}`),
    ...USUAL_BRANCHES,
  ];
}
