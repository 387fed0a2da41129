import { Answers } from '../../model/answers';
import { notedFileSystem } from './noted-file-system';
import { createResolver } from './resolver';
import type { FileSystem, ImportResolver, Warn } from './types';

/** Gives each scan its resolver: the very same one, for as long as the disk tells it the same. */
export type ResolverSupply = (root: string, fs: FileSystem, warn: Warn) => ImportResolver;

export function createResolverSupply(): ResolverSupply {
  let kept: LastingResolver | undefined;
  return (root, fs, warn) => {
    if (kept?.root !== root || !kept.moveTo(fs, warn)) kept = new LastingResolver(root, fs, warn);
    return kept.resolve;
  };
}

class LastingResolver {
  readonly resolve: ImportResolver;
  private readonly answers: Answers<FileSystem>;
  /** It warns only once, so the next scan would not hear of the trouble. */
  private metTrouble = false;

  constructor(
    readonly root: string,
    fs: FileSystem,
    private warn: Warn,
  ) {
    this.answers = new Answers(fs);
    this.resolve = createResolver(notedFileSystem(this.answers), root, {
      warn: (message) => {
        this.metTrouble = true;
        this.warn(message);
      },
    });
  }

  /** Serves the next scan, unless something it has been told is no longer so. */
  moveTo(fs: FileSystem, warn: Warn): boolean {
    if (this.metTrouble || !this.answers.holdFor(fs)) return false;
    this.answers.asker = fs;
    this.warn = warn;
    return true;
  }
}
