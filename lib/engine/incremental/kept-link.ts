import { Answers } from '../../model/answers';
import type { FileFacts } from '../../static/facts/file-facts';
import { linkProject } from '../link/link-project';
import type { LinkedProject } from '../link/link-project';
import type { FileResult, FileResults } from '../parse/file-result';
import type { Plan, ProjectPlan } from '../plan/plan';
import { keepingRuleResults } from './rule-results';

/** A linked project and its rules' results, which serve later scans while their facts hold. */
export class KeptLink {
  readonly linked: LinkedProject;
  readonly runRule = keepingRuleResults(() => this.results.parsed);
  private readonly resolve: Plan['host']['resolve'];
  private readonly used = new Map<string, FileFacts | undefined>();
  /** It would still be warned of when nothing imports it any more. */
  private importsBrokenFile = false;

  constructor(
    plan: Plan,
    private readonly project: ProjectPlan,
    private results: FileResults,
  ) {
    this.resolve = plan.host.resolve;
    const linked = linkProject(plan, project, (file) => this.use(file));
    this.linked = { ...linked, schema: keepingSchema(linked.schema) };
  }

  /** Serves the next scan, unless something it was made from has changed. */
  renew({ host }: Plan, project: ProjectPlan, results: FileResults): boolean {
    const holds =
      host.resolve === this.resolve &&
      !this.importsBrokenFile &&
      (project === this.project || inputsOf(project) === inputsOf(this.project)) &&
      !lendsModelToCustomRules(this.project) &&
      [...this.used].every(([file, facts]) => results.peek(file).facts === facts);
    if (!holds) return false;
    this.results = results;
    for (const file of this.used.keys()) results.get(file);
    return true;
  }

  private use(file: string): FileResult {
    const result = this.results.get(file);
    this.used.set(file, result.facts);
    if (result.warning && !this.results.parsed.get(file)?.isScanned) this.importsBrokenFile = true;
    return result;
  }
}

/** Gives the same object again, unless a schema file has changed. */
function keepingSchema(read: LinkedProject['schema']): LinkedProject['schema'] {
  type Lookup = Parameters<typeof read>[0];
  let last: { schema: ReturnType<typeof read>; answers: Answers<Lookup> } | undefined;
  return (lookup) => {
    if (last?.answers.holdFor(lookup)) return last.schema;
    const answers = new Answers(lookup);
    const schema = read({
      readText: answers.noting((asker, file) => asker.readText(file)),
      libraryFilesIn: answers.noting((asker, folder) => asker.libraryFilesIn(folder)),
    });
    last = { schema, answers };
    return schema;
  };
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
