// Every way of reusing work, and why each gives what a scan from nothing would.
//
// Across processes (cache/), for the same build of the tool and the same options:
// - The report, while every question that its scan asked of the disk gets the same answer. So a
//   scan reads only through its plan's host.
// - A file's result, for the same path, text and rules. So a visitor sees one file and no more.
//
// Within a session:
// - A folder's listing and the text of an imported file (static/project/kept-reads.ts), while its
//   times are the same and the caller names the changed files. Otherwise each is read.
// - The plan (kept-plan.ts), while only the texts of scanned files have changed.
// - A file's result (file-results.ts), as above. When an edit only moves its facts, the old facts
//   get the new positions in place, and stay the same object.
// - What follows from one file's facts or calls alone, such as the names of its call sites, in a
//   weak map on that object. So it holds nothing of a codebase or of another file.
// - A project's codebase (kept-link.ts), while it has the same files, settings and resolver. Each
//   answer in it holds while the files that it read have the same facts (model/kept.ts). So:
//   - What is kept on a codebase, a class or a member goes through `once`, a `memoize…` or `keep`,
//     never a plain field or map, and under a weak key if the key is an object.
//   - It reads other files only through the codebase, and neither an app, a text nor calls.
//   - It holds a location by reference, and never a position in an id, a key or a text.
//   - It does not depend on what was asked first. In a cycle it does, and lasts until any edit.
//     Where one evaluation changes another's value, any edit takes a new codebase.
// - A project's apps and schema (kept-link.ts), and all that is kept on an app, while all facts are
//   the same objects. A guard's verdicts outlast them (static/access), like the codebase's answers.
// - A built-in rule's findings (rule-results.ts), while those apps hold, the rule's states have at
//   most moved, so have the call sites that its queries select, and no file has changed whose text
//   it read or that a finding points into. So a rule decides by the order of positions and not by
//   their values, and asks `context.calls` anew in each run.
//
// Each of these is checked against its inputs when it is used, never against "the last scan". So a
// scan may stop at any point, and the next one uses what it got done.
// Since locations move, a diagnosis holds only copies of them (kept-copies.ts).
import { memoize } from '../../model/collections';
import type { Diagnosis } from '../../model/report';
import type { FileResults, ParsedFile } from '../parse/file-result';
import { hasComputedTypes, MorphProject } from '../parse/morph-project';
import type { Plan, ProjectPlan } from '../plan/plan';
import { createFileResults } from './file-results';
import type { Shortcuts } from './file-results';
import { fixedCopyOf } from './kept-copies';
import { KeptLink } from './kept-link';

/** What one scan takes its work from. */
export interface Reuse {
  readonly results: FileResults;
  morphOf(project: ProjectPlan): MorphProject;
  link(project: ProjectPlan): Pick<KeptLink, 'linked' | 'runRule'>;
  /** What was kept has turned out not to hold. The stages must run again, and will not use it. */
  isSpoiled(): boolean;
  /** Whether the diagnosis follows from what was read through the plan's host, and nothing else. */
  isRepeatable(diagnosis: Diagnosis): boolean;
  /** Forgets what this scan did not use, and gives a diagnosis that no later one changes. */
  finish(diagnosis: Diagnosis): Diagnosis;
}

/** What scans leave for later ones. */
export class KeptWork {
  private files = new Map<string, ParsedFile>();
  /** As of the last scan that finished. */
  private reported: ReadonlyMap<string, ParsedFile> = new Map();
  private readonly morphs = new Map<string, MorphProject>();
  private readonly links = new Map<string, KeptLink>();

  reuseFor(plan: Plan, shortcuts: Shortcuts = {}): Reuse {
    const { morphs, links } = this;
    const results = createFileResults(plan, this.files, this.reported, shortcuts);
    const usedMorphs = new Set<MorphProject>();
    return {
      results,
      morphOf: memoize(({ environment, files }: ProjectPlan) => {
        const key = JSON.stringify(environment);
        const morph = morphs.get(key) ?? new MorphProject(environment, plan.host);
        morphs.set(key, morph);
        usedMorphs.add(morph);
        return morph.update(files, results.sourceOf);
      }),
      link(project) {
        let link = links.get(project.root);
        if (!link?.renew(plan, project, results)) link = new KeptLink(plan, project, results);
        links.set(project.root, link);
        return link;
      },
      isSpoiled: () => plan.projects.some(({ root }) => links.get(root)?.isSpoiled),
      isRepeatable: ({ report }) =>
        report.ruleErrors.length === 0 &&
        !plan.projects.some(({ hasImpureRules }) => hasImpureRules) &&
        // The type checker reads installed packages by itself.
        ![...usedMorphs].some(({ project }) => hasComputedTypes(project)),
      finish: (diagnosis) => {
        this.reported = results.parsed;
        this.files = new Map(results.parsed);
        for (const [key, morph] of morphs) if (!usedMorphs.has(morph)) morphs.delete(key);
        for (const root of links.keys()) {
          if (!plan.projects.some((project) => project.root === root)) links.delete(root);
        }
        return { ...diagnosis, apps: diagnosis.apps.map(fixedCopyOf) };
      },
    };
  }
}
