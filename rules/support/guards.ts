import {
  libraryNameOf,
  memoizeWeakly,
  type AppContext,
  type ClassId,
  type Enhancer,
  type SourceClass,
} from '../../lib/rule-api';

type Context = Pick<AppContext, 'app' | 'codebase' | 'files'>;

const setOf = memoizeWeakly((files: readonly string[]) => new Set(files));

/** Visitors never see a class in a file that is only imported, such as another project's. */
export function isScanned({ files }: Context, { lineage }: SourceClass): boolean {
  return lineage.every(({ file }) => setOf(files).has(file));
}

export interface Guard {
  readonly binding: Enhancer;
  readonly name: string;
  /** Its class and the ancestors in the project. */
  readonly classes: readonly ClassId[];
  /** It is, or extends, Passport's `AuthGuard()`. */
  readonly usesPassport: boolean;
  /** Code that cannot be read takes part in its decision. */
  readonly opaque: boolean;
}

export function guardOf(context: Context, binding: Enhancer): Guard {
  const { app, codebase } = context;
  const declaration = codebase.classById(binding.class);
  const base = declaration?.foreignBase;
  const isFrom = (packageName: string): boolean =>
    libraryNameOf(base, packageName) !== undefined ||
    (binding.class?.startsWith(`${packageName}#`) ?? false);
  const usesPassport = isFrom('@nestjs/passport');
  return {
    binding,
    name:
      declaration?.name ??
      (usesPassport ? binding.name : (app.classOf(binding)?.name ?? binding.name)),
    classes: declaration?.lineage.map(({ id }) => id) ?? [],
    usesPassport,
    opaque:
      (declaration !== undefined && !isScanned(context, declaration)) ||
      ((!declaration || base !== undefined) && !usesPassport && !isFrom('@nestjs/throttler')),
  };
}

export function isGuardClass(declaration: SourceClass | undefined): boolean {
  if (!declaration) return false;
  const decides = declaration.findMethod('canActivate') ?? declaration.findProperty('canActivate');
  return (
    decides !== undefined || libraryNameOf(declaration.foreignBase)?.endsWith('Guard') === true
  );
}

/** Metadata that lifts a check, such as `@Public()`, and does not ask for one. */
export function isExemption(...names: string[]): boolean {
  return names.some((name) =>
    /public|skip|anonymous|optional|no[-_]?auth|unauth|bypass|ignore|exempt|unprotected|guest|disable/i.test(
      name,
    ),
  );
}
