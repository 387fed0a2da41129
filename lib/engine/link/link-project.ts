import { readSchema, type FileLookup } from '../../libraries/aspects/orm';
import type { SourceSchema } from '../../libraries/source-schema';
import type { AppModel } from '../../model/app-model';
import { once } from '../../model/collections';
import { buildApps } from '../../static/app/build-apps';
import { link } from '../../static/codebase/link';
import type { LinkedCodebase } from '../../static/codebase/link';
import type { FileFacts } from '../../static/facts/file-facts';
import { findTestingModules, type TestingModule } from '../../static/specs/testing-modules';
import type { Plan, ProjectPlan } from '../plan/plan';

/** A project's code, and what the source says of its apps and its database. */
export interface LinkedProject {
  readonly codebase: LinkedCodebase;
  apps(): readonly AppModel[];
  testingModules(): readonly TestingModule[];
  schema(lookup: FileLookup): SourceSchema;
}

export function linkProject(
  { root, host }: Plan,
  project: ProjectPlan,
  factsOf: (file: string) => FileFacts | undefined,
): LinkedProject {
  const { files, environment } = project;
  const codebase = link({
    root,
    files,
    factsOf,
    resolve: host.resolve,
    compiler: environment.compiler,
  });
  return modelProject(codebase, project);
}

export function modelProject(
  codebase: LinkedCodebase,
  { files, specs = [], environment }: ProjectPlan,
): LinkedProject {
  return {
    codebase,
    apps: once(() => (files.length > 0 ? buildApps(codebase, environment) : [])),
    testingModules: once(() =>
      findTestingModules(codebase, files.length > 0 ? specs : [], environment.nestMajor),
    ),
    schema: (lookup) =>
      files.length > 0 ? readSchema({ codebase, environment, files, ...lookup }) : { entities: [] },
  };
}
