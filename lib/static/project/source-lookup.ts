import { asStrings } from './json';
import { type Manifest, manifestAbove, manifestIn } from './manifest';
import {
  childOf,
  directoryOf,
  isInside,
  relativePath,
  resolvePath,
  typeScriptFilesAt,
} from './paths';
import { exportedTargets } from './patterns';
import { perReader, type Reader } from './reader';
import { tsconfigsIn } from './tsconfig';

const OUTPUT_EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/;
const USUAL_OUTPUT = /^(dist|build|lib|out)(\/(cjs|esm|commonjs|types))?(?=\/|$)/;

/** The TypeScript file that an import of the path means, also when it points into build output. */
export const sourceAt = perReader((reader, path): string | undefined => {
  const source = directSource(reader, path) ?? sourceOfOutput(reader, path);
  if (source) return source;
  const manifest = manifestIn(reader, path);
  return (manifest && sourceInPackage(reader, manifest, '.')) ?? typesOnly(reader, path);
});

/** The source behind `.` or `./subpath` of a package, built or not. */
export function sourceInPackage(
  reader: Reader,
  { directory, json }: Manifest,
  subpath: string,
  conditions?: readonly string[],
): string | undefined {
  const fields =
    subpath === '.' ? [json.source, json.types, json.typings, json.main, json.module] : [];
  const targets = [
    ...exportedTargets(json, subpath, conditions),
    ...asStrings(fields),
    subpath,
    `src/${subpath}`,
  ];
  for (const target of targets) {
    const path = resolvePath(directory, target);
    const source = directSource(reader, path) ?? sourceOfOutput(reader, path);
    if (source) return source;
  }
  return undefined;
}

function directSource({ fs }: Reader, path: string): string | undefined {
  const written = OUTPUT_EXTENSION.exec(path);
  // The usual case, without making the list below.
  if (!written && !path.endsWith('.d') && fs.isFile(`${path}.ts`)) return `${path}.ts`;
  const stem = written ? path.slice(0, written.index) : undefined;
  const replaced = written?.[1] ? [`${stem}.${written[1]}ts`] : [];
  // Bundlers write `.mjs` and `.cjs` from plain `.ts` too.
  const stems = [stem, path, childOf(path, 'index')].filter((base) => base !== undefined);
  return [...replaced, ...stems.flatMap(typeScriptFilesAt)].find(
    (file) => !/\.d\.[cm]?ts$/.test(file) && fs.isFile(file),
  );
}

/** Beside JavaScript, a declaration file hides the decorators, so it would only mislead. */
function typesOnly({ fs }: Reader, path: string): string | undefined {
  const stem = [
    path.replace(OUTPUT_EXTENSION, '').replace(/\.d$/, ''),
    childOf(path, 'index'),
  ].find((base) => fs.isFile(`${base}.d.ts`));
  const isBuilt = ['js', 'cjs', 'mjs'].some((extension) => fs.isFile(`${stem}.${extension}`));
  return stem === undefined || isBuilt ? undefined : `${stem}.d.ts`;
}

function sourceOfOutput(reader: Reader, path: string): string | undefined {
  const directory = packageAround(reader, path);
  if (directory === undefined) return undefined;
  const configs = tsconfigsIn(reader, directory).map(({ options }) => options);
  const usual = USUAL_OUTPUT.exec(relativePath(directory, path));
  const outputs = [
    ...configs.flatMap(({ outDir, declarationDir }) => asStrings([outDir, declarationDir])),
    ...(usual ? [childOf(directory, usual[0])] : []),
  ];
  const roots = [
    ...configs.flatMap(({ rootDir }) => asStrings(rootDir)),
    childOf(directory, 'src'),
    childOf(directory, 'lib'),
    directory,
  ];
  for (const output of outputs.filter((candidate) => isInside(candidate, path))) {
    for (const root of roots) {
      const source = directSource(reader, resolvePath(root, relativePath(output, path)));
      if (source) return source;
    }
  }
  return undefined;
}

/** The nearest package or referenced project, passing over a manifest that a build put in its output. */
function packageAround(reader: Reader, path: string): string | undefined {
  const beforeOutput = /^(.*)\/(dist|build|out)(\/|$)/.exec(path)?.[1];
  const nearest = manifestAbove(reader, directoryOf(path));
  const isProject = beforeOutput !== undefined && tsconfigsIn(reader, beforeOutput).length > 0;
  return isProject ? beforeOutput : nearest?.directory;
}
