import { isDeepStrictEqual } from 'node:util';
import { createResolver } from './resolver';
import type { FileSystem, ImportResolver, Warn } from './types';

type Question = keyof FileSystem;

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
  private readonly answers = new Map<Question, Map<string, unknown>>();
  /** It warns only once, so the next scan would not hear of the trouble. */
  private metTrouble = false;

  constructor(
    readonly root: string,
    private fs: FileSystem,
    private warn: Warn,
  ) {
    const noting: FileSystem = {
      list: this.noted('list'),
      isDirectory: this.noted('isDirectory'),
      isFile: this.noted('isFile'),
      realPath: this.noted('realPath'),
      readText: this.noted('readText'),
    };
    this.resolve = createResolver(noting, root, {
      warn: (message) => {
        this.metTrouble = true;
        this.warn(message);
      },
    });
  }

  /** Serves the next scan, unless something it has been told is no longer so. */
  moveTo(fs: FileSystem, warn: Warn): boolean {
    if (this.metTrouble || !this.holdsOn(fs)) return false;
    this.fs = fs;
    this.warn = warn;
    return true;
  }

  private holdsOn(fs: FileSystem): boolean {
    try {
      for (const [question, answers] of this.answers) {
        for (const [path, then] of answers) {
          const now = fs[question](path);
          if (now !== then && !isDeepStrictEqual(now, then)) return false;
        }
      }
      return true;
    } catch {
      // A folder that can no longer be listed.
      return false;
    }
  }

  private noted<Name extends Question>(question: Name): FileSystem[Name] {
    const answers = new Map<string, unknown>();
    this.answers.set(question, answers);
    return ((path: string) => {
      const answer = this.fs[question](path);
      answers.set(path, answer);
      return answer;
    }) as FileSystem[Name];
  }
}
