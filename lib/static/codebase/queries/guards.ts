import { enhancerJobOf, type EnhancerJob } from '../../../libraries/aspects/enhancers';
import type { Enhancer } from '../../../model/handlers';
import type { App } from '../../../model/queries';
import { libraryId, type ClassId } from '../../../model/token';
import type { Codebase } from '../declarations';
import { libraryExportOf } from '../value';

export interface Guard {
  readonly binding: Enhancer;
  readonly name: string;
  /** Its class and the ancestors in the project. */
  readonly classes: readonly ClassId[];
  /** What the library's guard does that it is, or extends. */
  readonly job?: EnhancerJob;
  /** Code that cannot be read takes part in its decision. */
  readonly opaque: boolean;
}

export function guardOf(codebase: Codebase, app: App, binding: Enhancer): Guard {
  const declaration = codebase.classById(binding.class);
  const base = libraryExportOf(declaration?.foreignBase);
  const job = enhancerJobOf(base ? libraryId(base.package, base.name) : binding.class);
  const isKnown = job === 'authenticates' || job === 'limits-rate';
  const isForeign = !declaration || declaration.foreignBase !== undefined;
  return {
    binding,
    // `AuthGuard('jwt')` says more than the name of the class that it makes.
    name:
      declaration?.name ??
      (job === 'authenticates' ? binding.name : (app.classOf(binding)?.name ?? binding.name)),
    classes: declaration?.lineage.map(({ id }) => id) ?? [],
    job,
    opaque: declaration?.isScanned === false || (isForeign && !isKnown),
  };
}

/** Metadata that lifts a check, such as `@Public()`, and does not ask for one. */
export function isExemption(name: string): boolean {
  return /public|skip|anonymous|optional|no[-_]?auth|unauth|bypass|ignore|exempt|unprotected|guest|disable/i.test(
    name,
  );
}
