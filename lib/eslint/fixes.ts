import { keyOf } from '../fix/new-errors';
import { applyFixes, filesOf } from '../fix/pass';
import { importHostIn, planFixes, type Workspace } from '../fix/repair';
import type { Finding } from '../model/finding';
import { diskFileSystem } from '../static/project/disk';
import type { Edit } from './messages';

/**
 * The fixes of one scan that pass the check of `--fix`. ESLint wants them on every run, whether it
 * applies them or not, so one rescan tries them all.
 */
export class Fixes {
  private readonly isSafe = new Map<Finding, boolean>();
  private readonly host;

  constructor(
    private readonly findings: readonly Finding[],
    private readonly workspace: Workspace,
  ) {
    const readText = (file: string): string | undefined =>
      workspace.documents?.get(file) ?? diskFileSystem.readText(file);
    this.host = { ...importHostIn(workspace.directory), readText };
  }

  async of(finding: Finding, text: string): Promise<Edit | undefined> {
    if (!staysInItsFile(finding)) return undefined;
    if (!this.isSafe.has(finding)) {
      // After an unsaved text comes another, and with it another scan.
      const isUnsaved = !!this.workspace.documents?.size;
      const others = this.findings.filter(
        (one) =>
          one !== finding &&
          staysInItsFile(one) &&
          !this.isSafe.has(one) &&
          (!isUnsaved || one.filePath === finding.filePath),
      );
      await this.try([finding, ...others]);
    }
    if (!this.isSafe.get(finding)) return undefined;
    const after = applyFixes([finding], this.host).texts.get(finding.filePath);
    return after === undefined ? undefined : editBetween(text, after);
  }

  private async try(findings: readonly Finding[]): Promise<void> {
    const { applied, refused } = await planFixes(findings, this.workspace);
    const given = new Set(findings.map(keyOf));
    // A fix that is only safe with a further one is not, since ESLint may stop after the first.
    const needsMore = applied.some((one) => !given.has(keyOf(one)));
    if (needsMore && findings.length > 1) {
      const half = findings.length >> 1;
      await this.try(findings.slice(0, half));
      return this.try(findings.slice(half));
    }
    const safe = new Set(needsMore ? [] : applied.map(keyOf));
    for (const { finding } of refused) safe.delete(keyOf(finding));
    for (const finding of findings) this.isSafe.set(finding, safe.has(keyOf(finding)));
  }
}

function staysInItsFile({ fix, filePath }: Finding): boolean {
  return !!fix && [...filesOf(fix)].every((file) => file === filePath);
}

/** ESLint takes one replacement for a fix. */
function editBetween(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { range: [head, before.length - tail], text: after.slice(head, after.length - tail) };
}
