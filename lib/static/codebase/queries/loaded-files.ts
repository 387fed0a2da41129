import type { App } from '../../../model/queries';
import { loadOrderFrom } from '../load-order';
import type { LinkedCodebase } from '../link';

/** @internal */
export interface LoadedFile {
  readonly file: string;
  readonly imports: readonly string[];
  /** Those of `imports` that are there for their effect alone. */
  readonly bareImports: readonly string[];
}

export function loadOrderOf(
  codebase: LinkedCodebase,
  { model }: App,
  entryFiles: readonly string[],
): LoadedFile[] {
  const root = model.modules.find(({ id }) => id === model.root);
  const starts = [model.at?.file, codebase.classById(root?.class)?.file].flatMap((it) => it ?? []);
  // The entry file may set things up before it imports the file that makes the app.
  const entry = entryFiles.find((file) => loadOrderFrom(codebase, file).has(starts[0]!));
  const files = new Set<string>();
  for (const start of entry ? [entry, ...starts] : starts)
    if (!files.has(start)) for (const file of loadOrderFrom(codebase, start).files) files.add(file);
  return [...files].map((file) => {
    const imports = (codebase.names.factsOf(file)?.imports ?? []).filter((it) => !it.typeOnly);
    return {
      file,
      imports: imports.map(({ specifier }) => specifier),
      bareImports: imports.filter(({ kind }) => kind === 'bare').map(({ specifier }) => specifier),
    };
  });
}
