import { readSchema, type FileLookup } from '../../libraries/aspects/orm';
import { Answers } from '../../model/answers';
import type { AppModel } from '../../model/app-model';
import { once } from '../../model/collections';
import { buildApps } from '../../static/app/build-apps';
import { link } from '../../static/codebase/link';
import type { LinkedCodebase } from '../../static/codebase/link';
import type { FileFacts } from '../../static/facts/file-facts';
import type { ImportResolver } from '../../static/project/types';
import type { SourceSchema } from '../../libraries/source-schema';
import type { Plan, ProjectPlan } from '../plan/plan';
import type { FileResults } from '../incremental/file-results';
import { Verdicts } from '../incremental/rule-results';

/** A project's linked code and the apps in it, which a rescan keeps while their facts hold. */
export class Linking {
  readonly codebase: LinkedCodebase;
  readonly apps: () => readonly AppModel[];
  readonly verdicts = new Verdicts();
  private lastSchema?: { readonly schema: SourceSchema; readonly answers: Answers<FileLookup> };
  private readonly resolve: ImportResolver;
  private readonly used = new Map<string, FileFacts | undefined>();
  /** It would still be warned of when nothing imports it any more. */
  private importsBrokenFile = false;

  constructor(
    { root, host }: Plan,
    private readonly project: ProjectPlan,
    private results: FileResults,
  ) {
    const { files, environment } = project;
    this.resolve = host.resolve;
    this.codebase = link({
      root,
      files,
      factsOf: (file) => this.factsOf(file),
      resolve: host.resolve,
      compiler: environment.compiler,
    });
    this.apps = once(() => (files.length > 0 ? buildApps(this.codebase, environment) : []));
  }

  /** Serves the next scan, unless something it was made from has changed. */
  moveTo({ host }: Plan, project: ProjectPlan, results: FileResults): boolean {
    const holds =
      host.resolve === this.resolve &&
      !this.importsBrokenFile &&
      inputsOf(project) === inputsOf(this.project) &&
      !lendsModelToCustomRules(this.project) &&
      [...this.used].every(([file, facts]) => results.peek(file).facts === facts);
    if (!holds) return false;
    this.results = results;
    for (const file of this.used.keys()) results.get(file);
    return true;
  }

  /** The same object as for the last scan, unless a library's file has changed. */
  schema(lookup: FileLookup): SourceSchema {
    if (this.lastSchema?.answers.holdFor(lookup)) return this.lastSchema.schema;
    const { files, environment } = this.project;
    const answers = new Answers(lookup);
    const schema =
      files.length === 0
        ? { entities: [] }
        : readSchema({
            codebase: this.codebase,
            environment,
            files,
            readText: answers.noting((asker, file) => asker.readText(file)),
            libraryFilesIn: answers.noting((asker, folder) => asker.libraryFilesIn(folder)),
          });
    this.lastSchema = { schema, answers };
    return schema;
  }

  private factsOf(file: string): FileFacts | undefined {
    const { facts, warning } = this.results.get(file);
    this.used.set(file, facts);
    if (warning && !this.results.parsed.get(file)?.isScanned) this.importsBrokenFile = true;
    return facts;
  }
}

function inputsOf({ files, environment, rulesKey }: ProjectPlan): string {
  return JSON.stringify([files, environment, rulesKey]);
}

/** They are not type-checked, and may change what they are shown. */
function lendsModelToCustomRules({ rules }: ProjectPlan): boolean {
  return [...rules.values()].some(
    ({ isCustom, rule }) => isCustom && (rule.judge ?? rule.checkApp),
  );
}
