import { Answers } from '../../model/answers';
import type { FileFacts } from '../../static/facts/file-facts';
import { linkProject, modelProject } from '../link/link-project';
import type { LinkedProject } from '../link/link-project';
import type { FileResults } from '../parse/file-result';
import type { Plan, ProjectPlan } from '../plan/plan';
import { keepingRuleResults } from './rule-results';

/** An outdated answer that nobody asks for again is never dropped, so a link does not last forever. */
const MAX_EDITS = 500;

/** A linked project and its rules' results, which serve later scans as far as their facts hold. */
export class KeptLink {
  linked: LinkedProject;
  runRule = keepingRuleResults(() => this.results.parsed);
  private readonly resolve: Plan['host']['resolve'];
  private readonly used = new Map<string, FileFacts | undefined>();
  /** It would still be warned of when nothing imports it any more. */
  private importsBrokenFile = false;
  private edits = 0;

  constructor(
    plan: Plan,
    private readonly project: ProjectPlan,
    private results: FileResults,
  ) {
    this.resolve = plan.host.resolve;
    this.linked = keepingSchema(linkProject(plan, project, (file) => this.factsOf(file)));
  }

  /** Answers from before an edit may have missed a change that a scan from nothing shows them. */
  get isSpoiled(): boolean {
    return this.edits > 0 && this.linked.codebase.hasSharedChange;
  }

  /** Serves the next scan, unless it takes a new link. */
  renew({ host }: Plan, project: ProjectPlan, results: FileResults): boolean {
    const holds =
      host.resolve === this.resolve &&
      !this.importsBrokenFile &&
      !this.isSpoiled &&
      this.edits < MAX_EDITS &&
      (project === this.project || inputsOf(project) === inputsOf(this.project)) &&
      !lendsModelToCustomRules(this.project);
    if (!holds) return false;
    const { used, linked } = this;
    const edited = [...used.keys()].filter((file) => results.peek(file).facts !== used.get(file));
    if (edited.length > 0) {
      // An edit may have dropped the import of a file, which then must not count as read.
      const isBroken = (file: string): boolean =>
        !!results.peek(file).warning && !results.parsed.get(file)?.isScanned;
      if (linked.codebase.hasSharedChange || edited.some(isBroken)) return false;
      for (const file of edited) used.set(file, results.peek(file).facts);
      this.edits++;
      linked.codebase.noteEdit();
      this.linked = keepingSchema(modelProject(linked.codebase, project));
      this.runRule = keepingRuleResults(() => this.results.parsed);
    }
    this.results = results;
    for (const file of used.keys()) results.get(file);
    return true;
  }

  private factsOf(file: string): FileFacts | undefined {
    if (!this.used.has(file)) {
      const { facts, warning } = this.results.get(file);
      this.used.set(file, facts);
      if (warning && !this.results.parsed.get(file)?.isScanned) this.importsBrokenFile = true;
    }
    return this.used.get(file);
  }
}

/** Gives the same object again, unless a schema file has changed. */
function keepingSchema(linked: LinkedProject): LinkedProject {
  const read = linked.schema;
  type Lookup = Parameters<typeof read>[0];
  let last: { schema: ReturnType<typeof read>; answers: Answers<Lookup> } | undefined;
  const schemaOf: typeof read = (lookup) => {
    if (last?.answers.holdFor(lookup)) return last.schema;
    const answers = new Answers(lookup);
    const schema = read({
      readText: answers.noting((asker, file) => asker.readText(file)),
      libraryFilesIn: answers.noting((asker, folder) => asker.libraryFilesIn(folder)),
    });
    last = { schema, answers };
    return schema;
  };
  return { ...linked, schema: schemaOf };
}

function inputsOf({ files, specs, environment, rulesKey }: ProjectPlan): string {
  return JSON.stringify([files, specs, environment, rulesKey]);
}

/** They are not type-checked, and may change what they are shown. */
function lendsModelToCustomRules({ rules }: ProjectPlan): boolean {
  return [...rules.values()].some(
    ({ isCustom, rule }) => isCustom && (rule.judge ?? rule.checkApp),
  );
}
