import { register } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Build, SourceLoader } from './build';
import { questionUrl, type Question } from './esm-hooks';

/** The hooks run on a thread of their own. An import of a `doctor:` URL asks them a question. */
export function createEsmLoader(build: Build): SourceLoader {
  register(pathToFileURL(require.resolve('./esm-hooks')).href, { data: build });
  const ask = (question: Question): Promise<{ default: string[] }> => import(questionUrl(question));

  return {
    importsOf: async (file) => (await ask({ kind: 'imports-of', file })).default,
    codeOf: async (file) => (await ask({ kind: 'code-of', file })).default.join(''),
    load: (specifier, from) => ask({ kind: 'import', specifier, from }),
    async imported() {
      const { default: urls } = await ask({ kind: 'loaded' });
      // One that an optional import failed to load would fail again.
      const exportsOf = (url: string): Promise<unknown> =>
        import(url).then(
          (all) => ({ ...all }),
          () => undefined,
        );
      return Promise.all(
        urls.map(async (url) => [fileURLToPath(url), await exportsOf(url)] as const),
      );
    },
  };
}
