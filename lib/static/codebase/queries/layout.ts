import type { Location } from '../../../model/location';
import { looksLikeTest } from '../../../model/paths';
import type { Codebase, SourceClass } from '../declarations';

// What a file's place in the project says of the code in it. `root` is the project's own folder.

const PACKAGE_ENTRIES = ['', 'src/', 'lib/'].flatMap((folder) =>
  ['index', 'public-api'].map((name) => ({ folder, name })),
);
const SCRIPT =
  /\/(?:scripts?|bin|seeds?|migrations?)(?:\/|\.ts$)|[/.](?:data-?source|ormconfig)\.ts$/;

export function isInScript(
  root: string,
  { file }: Location,
  owner: SourceClass | undefined,
): boolean {
  return (SCRIPT.test(file.slice(root.length)) || looksLikeTest(file)) && !owner?.isBuiltByNest;
}

export function isPackageExport(
  codebase: Codebase,
  root: string,
  declaration: SourceClass,
): boolean {
  return PACKAGE_ENTRIES.some(({ folder, name }) => {
    const at = { ...declaration.at, file: `${root}/${folder}${name}.ts` };
    if (!codebase.isScanned(at.file)) return false;
    const object = { kind: 'import', specifier: `./${name}`, at } as const;
    const exported = codebase.evaluate({ kind: 'member', object, key: declaration.name, at });
    return exported.kind === 'class' && exported.class === declaration;
  });
}
