import { memoizeWeakly } from '../../model/collections';
import type { FileFacts } from '../../static/facts/file-facts';
import type { ImportResolver } from '../../static/project/types';

/** The source files that a file imports, those of `import()` too. */
export const importedFilesOf = memoizeWeakly((resolve: ImportResolver) =>
  memoizeWeakly(({ file, imports, mentions }: FileFacts): string[] =>
    [...imports, ...mentions].flatMap((one) => {
      const target = 'specifier' in one ? resolve(one.specifier, file) : undefined;
      return target?.kind === 'file' ? target.file : [];
    }),
  ),
);
