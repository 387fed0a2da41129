import { ignoreEdit } from '../editor/ignore';
import { SourceText } from '../editor/source-text';
import type { Workspace } from '../fix/repair';
import { groupBy, memoize } from '../model/collections';
import type { Finding } from '../model/finding';
import type { Diagnosis } from '../model/report';
import { isInside, relativePath, SOURCE_FILE } from '../static/project/paths';
import type { Fixes } from './fixes';
import { levelOf } from './levels';
import type { Answer, Level, Lint, Problem } from './messages';

interface Shown {
  readonly finding: Finding;
  readonly level: Level;
}

/** One scan's findings, as the problems of each file. */
export class Results {
  private readonly byFile: ReadonlyMap<string | undefined, readonly Shown[]>;
  private readonly entryOf = memoize((project?: string) => entryOf(this.diagnosis, project));
  private fixes?: Fixes;

  constructor(
    private readonly diagnosis: Diagnosis,
    private readonly workspace: Workspace,
  ) {
    const { report } = diagnosis;
    const shown = report.diagnostics.flatMap((finding) => {
      const level = levelOf(finding, report);
      return level ? [{ finding, level }] : [];
    });
    this.byFile = groupBy(shown, ({ finding: { filePath, project } }) =>
      SOURCE_FILE.test(filePath) ? filePath : this.entryOf(project),
    );
  }

  /** The scanned files that `answer` has nothing to say about. */
  cleanFiles({ levels }: Lint): string[] {
    const entry = this.entryOf(undefined);
    const isOn = ({ level }: Shown): boolean => levels.includes(level);
    return this.diagnosis.files.filter(
      (file) => file !== entry && !this.byFile.get(file)?.some(isOn),
    );
  }

  async answer({ file, text, levels }: Lint): Promise<Answer> {
    const { report } = this.diagnosis;
    const isOn = ({ level }: Shown): boolean => levels.includes(level);
    const shown = this.byFile.get(file)?.filter(isOn) ?? [];
    const problems: Problem[] = [];
    let source: SourceText | undefined;
    for (const { finding, level } of shown) {
      const { rule, filePath, line, help } = finding;
      const message = `${[finding.message, help].filter(Boolean).join(' ')} (${rule})`;
      if (filePath !== file) {
        const place = filePath && `${relativePath(report.project.root, filePath)}:${line}: `;
        problems.push({ level, message: place + message });
        continue;
      }
      source ??= new SourceText(text);
      const { start, end } = source.underline(finding);
      const ignore = ignoreEdit(finding, source);
      problems.push({
        level,
        message,
        range: [start, end],
        fix: finding.fix && (await this.fixesAmong(isOn).of(finding, text)),
        ignore: ignore && { rule, range: [ignore.start, ignore.end], text: ignore.text },
      });
    }
    if (file === this.entryOf(undefined)) {
      const failed = report.ruleErrors.map(({ ruleId, error }) => `${ruleId} failed: ${error}`);
      for (const message of [...report.warnings, ...failed]) {
        problems.push({ level: 'warnings', message });
      }
    }
    const isPartial = report.ruleErrors.length > 0 || report.unseen !== undefined;
    return { problems, isPartial };
  }

  private fixesAmong(isOn: (shown: Shown) => boolean): Fixes {
    const { Fixes } = require('./fixes') as typeof import('./fixes');
    return (this.fixes ??= new Fixes(
      [...this.byFile.values()].flat().flatMap((one) => (isOn(one) ? [one.finding] : [])),
      this.workspace,
    ));
  }
}

/** The file that stands for a project: the one that creates its app, or else its first module. */
function entryOf({ report, apps, files }: Diagnosis, project?: string): string | undefined {
  const root = report.projects?.find(({ name }) => name === project)?.root ?? report.project.root;
  const own = new Set(files.filter((file) => isInside(root, file)));
  const places = [...apps, ...apps.flatMap(({ modules }) => modules)].map(({ at }) => at?.file);
  return [...places, ...own].find((file) => file && own.has(file));
}
