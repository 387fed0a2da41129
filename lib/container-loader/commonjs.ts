import Module, { createRequire } from 'node:module';
import { TYPESCRIPT_EXTENSIONS, type Build, type SourceLoader } from './build';
import { createSources, isPath } from './sources';

/** Node 20 has no public hook for `require`. These two are the ones that ts-node uses too. */
interface CommonJsInternals {
  _resolveFilename(
    specifier: string,
    parent?: { filename?: string | null },
    ...rest: unknown[]
  ): string;
}

interface CompilableModule {
  _compile(code: string, file: string): void;
}

export function createCommonJsLoader(build: Build): SourceLoader {
  const sources = createSources(build);
  for (const extension of TYPESCRIPT_EXTENSIONS) {
    require.extensions[extension] = (module, file): void =>
      (module as unknown as CompilableModule)._compile(sources.codeOf(file), file);
  }

  const internals = Module as unknown as CommonJsInternals;
  const resolveInNode = internals._resolveFilename.bind(Module);
  internals._resolveFilename = (specifier, parent, ...rest): string => {
    const inProject = (): string | undefined => sources.resolve(specifier, parent?.filename ?? '');
    // For a path the source beats stale output beside it. For a name an installed package wins.
    if (isPath(specifier)) return inProject() ?? resolveInNode(specifier, parent, ...rest);
    try {
      return resolveInNode(specifier, parent, ...rest);
    } catch (error) {
      const file = inProject();
      if (file === undefined) throw error;
      return file;
    }
  };

  return {
    importsOf: async (file) => sources.importsOf(file),
    codeOf: async (file) => sources.codeOf(file),
    load: async (specifier, from): Promise<unknown> => createRequire(from)(specifier),
    imported: async () => [],
  };
}
