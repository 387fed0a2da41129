import { memoize, memoizeWeakly } from '../../../model/collections';
import type { App } from '../../../model/queries';
import { LoadOrder } from '../load-order';
import type { LinkedCodebase } from '../link';

/** @internal */
export interface LoadedFile {
  readonly file: string;
  readonly imports: readonly string[];
  /** Those of `imports` that are there for their effect alone. */
  readonly bareImports: readonly string[];
}

/** The files that loading one runs, in their order. */
export const filesLoadedIn = memoizeWeakly((codebase: LinkedCodebase) =>
  memoize((start: string): readonly string[] => new LoadOrder(codebase, [start]).files),
);

export function loadOrderOf(
  codebase: LinkedCodebase,
  { model }: App,
  entryFiles: readonly string[],
): LoadedFile[] {
  const root = model.modules.find(({ id }) => id === model.root);
  const starts = [model.at?.file, codebase.classById(root?.class)?.file].flatMap((it) => it ?? []);
  const orderFrom = filesLoadedIn(codebase);
  // The entry file may set things up before it imports the file that makes the app.
  const entry = entryFiles.find((file) => orderFrom(file).includes(starts[0]!));
  const files = new Set<string>();
  for (const start of entry ? [entry, ...starts] : starts)
    if (!files.has(start)) for (const file of orderFrom(start)) files.add(file);
  return [...files].map((file) => {
    const imports = (codebase.names.factsOf(file)?.imports ?? []).filter((it) => !it.typeOnly);
    return {
      file,
      imports: imports.map(({ specifier }) => specifier),
      bareImports: imports.filter(({ kind }) => kind === 'bare').map(({ specifier }) => specifier),
    };
  });
}
