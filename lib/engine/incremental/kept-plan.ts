import type { Disk, Snapshot } from '../../static/project/snapshot';
import type { Plan } from '../plan/plan';

/** A plan that serves the next scan too, when nothing but the text of scanned files has changed. */
export class KeptPlan {
  private readonly editable: Set<string>;
  private readonly warningCount: number;

  /** To be made right after the plan, when the snapshot holds only what planning has read. */
  constructor(
    readonly plan: Plan,
    private readonly snapshot: Snapshot,
  ) {
    this.editable = new Set(plan.projects.flatMap(({ files }) => files));
    for (const file of snapshot.sourcesRead()) this.editable.delete(file);
    this.warningCount = plan.warnings.length;
  }

  /** Brings it up to date, or says that it cannot. `changedFiles` as for a scan. */
  renew(disk: Disk, changedFiles: ReadonlySet<string> | undefined): boolean {
    const { plan, editable } = this;
    // Custom rules are loaded afresh, and a member's neighbours are planned late.
    const isWhole =
      plan.layout !== 'member' &&
      plan.projects.every(({ config }) => config.customRulesDir === undefined);
    // A warning that came later may be about an import that is now gone.
    if (!isWhole || plan.warnings.length > this.warningCount) return false;
    const edited = this.snapshot.renew(
      disk,
      (file) => editable.has(file) && changedFiles?.has(file) === false,
    );
    return edited?.every((file) => editable.has(file)) ?? false;
  }
}
