import { uniqueBy } from '../../model/collections';
import { readBuildSetup } from './build-setup';
import { diskFileSystem } from './disk';
import { selectFiles } from './globs';
import { asString } from './json';
import { dependenciesOf, manifestIn } from './manifest';
import { nestCliIn } from './nest-cli';
import { childOf, isInside, relativePath } from './paths';
import { createReader, type Reader } from './reader';
import type { FileSystem } from './types';
import { unlistedProjects } from './unlisted';
import { walk } from './walk';
import { type Layout, layoutsIn, membersOf } from './workspace';

export interface Project {
  readonly name: string;
  readonly root: string;
  /** It was found by its source, and not in the monorepo's list of Nest projects. */
  readonly isUnlisted?: true;
}

/** The Nest projects of a monorepo. None means that `root` is scanned as one project. */
export function findProjects(
  root: string,
  fs: FileSystem = diskFileSystem,
): { projects: Project[]; warnings: string[] } {
  const warnings = new Set<string>();
  const reader = createReader(fs, (message) => warnings.add(message));
  const cli = nestCliIn(reader, root);
  const strategies = [
    ...(cli?.isMonorepo ? [{ file: cli.file, find: () => nestProjects(reader, root) }] : []),
    ...layoutsIn(reader, root).map((layout) => ({
      file: layout.file,
      find: () => workspaceProjects(reader, root, layout),
    })),
  ];
  for (const { find } of strategies) {
    const listed = find();
    if (listed.length === 0) continue;
    const roots = listed.map((project) => project.root);
    const unlisted = named(reader, root, unlistedProjects(reader, root, roots), listed).map(
      (project): Project => ({ ...project, isUnlisted: true }),
    );
    return { projects: [...listed, ...unlisted], warnings: [...warnings] };
  }
  if (strategies[0]) {
    warnings.add(
      `${strategies[0].file} describes a monorepo, but none of its packages is a Nest project. The folder was scanned as one project.`,
    );
  }
  return { projects: [], warnings: [...warnings] };
}

/** The innermost project around the file. */
export function ownerOf<Owner extends Pick<Project, 'root'>>(
  projects: readonly Owner[],
  file: string,
): Owner | undefined {
  let owner: Owner | undefined;
  for (const project of projects) {
    const isDeeper = !owner || project.root.length > owner.root.length;
    if (isDeeper && isInside(project.root, file)) owner = project;
  }
  return owner;
}

function nestProjects(reader: Reader, root: string): Project[] {
  const cli = nestCliIn(reader, root);
  const present = (cli?.projects ?? []).filter((project) => {
    const exists = reader.fs.isDirectory(project.root);
    if (!exists) {
      reader.warn(
        `${cli?.file} lists the project "${project.name}", but ${project.root} is no folder.`,
      );
    }
    return exists;
  });
  // The default app is not always among `projects`, and would go unscanned.
  const [main] = cli?.apps ?? [];
  if (main && present.length > 0 && reader.fs.isFile(main.entry) && !ownerOf(present, main.entry)) {
    present.unshift({ ...main, name: asString(manifestIn(reader, root)?.json.name) || '.' });
  }
  return uniqueBy(present, (project) => project.root).map((project) => ({
    name: project.name,
    root: project.root,
  }));
}

function workspaceProjects(reader: Reader, root: string, layout: Layout): Project[] {
  const isNx = layout.tool === 'nx';
  const directories = membersOf(reader, layout).filter(
    (directory) => dependsOnNest(reader, directory) || (isNx && hasNestModule(reader, directory)),
  );
  if (directories.length > 0 && isAppBeside(reader, root, directories)) directories.unshift(root);
  return named(reader, root, directories);
}

function named(
  reader: Reader,
  root: string,
  directories: readonly string[],
  others: readonly Project[] = [],
): Project[] {
  const taken = new Set(others.map(({ name }) => name));
  return directories.map((directory) => {
    const own =
      asString(manifestIn(reader, directory)?.json.name) ||
      asString(reader.read(childOf(directory, 'project.json'))?.name);
    const path = relativePath(root, directory) || '.';
    const name = [own, path].find((choice) => choice && !taken.has(choice)) ?? `./${path}`;
    taken.add(name);
    return { name, root: directory };
  });
}

/** An app at the workspace's root is none of its packages, and would go unscanned. */
function isAppBeside(reader: Reader, root: string, members: readonly string[]): boolean {
  return (
    !members.includes(root) &&
    dependsOnNest(reader, root) &&
    readBuildSetup(reader, root).entryFiles.some((entry) =>
      members.every((member) => !isInside(member, entry)),
    )
  );
}

function dependsOnNest(reader: Reader, directory: string): boolean {
  const dependencies = dependenciesOf(manifestIn(reader, directory));
  return '@nestjs/core' in dependencies || '@nestjs/common' in dependencies;
}

/** Angular has `*.module.ts` files too. */
function hasNestModule(reader: Reader, directory: string): boolean {
  return walk(reader, directory, selectFiles(directory, ['**/*.module.ts'])).some((file) =>
    reader.fs.readText(file)?.includes('@nestjs/common'),
  );
}
