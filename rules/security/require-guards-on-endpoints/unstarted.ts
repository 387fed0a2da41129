import type { App, JudgeContext, ModuleNode } from '../../../lib/rule-api';

/**
 * The routes of a project that has no entry file, if nothing unseen can guard them all: the sources
 * hold no trace of a global guard, and are not a library that another project starts.
 */
export function unstartedAppOf(context: JudgeContext): App | undefined {
  const { apps, codebase, files, readText } = context;
  if (apps.some(({ model }) => model.at || model.witnesses.includes('container'))) return undefined;
  const app = apps.find(({ model }) => model.kind === 'http') ?? apps[0];
  if (!app?.model.handlers.length || codebase.hasUnreadFiles) return undefined;
  if (app.model.modules.some(mayHideGuard) || isLibrary(app, context)) return undefined;
  const hasTrace = files.some((file) =>
    /\b(?:useGlobalGuards|APP_GUARD)\b/.test(readText(file) ?? ''),
  );
  return hasTrace ? undefined : app;
}

function mayHideGuard({ gaps, placeholder }: ModuleNode): boolean {
  return (
    !placeholder &&
    gaps.some(
      ({ host, list, reach }) =>
        !host && reach !== 'package' && (list === 'imports' || list === 'providers'),
    )
  );
}

/** It is a part of a larger package, or a package made to be imported. */
function isLibrary(app: App, context: JudgeContext): boolean {
  const { manifestFile, root } = context.environment;
  if (
    app.model.modules.some((module) => module.class && context.isUsedByOtherProjects(module.class))
  )
    return true;
  if (manifestFile === undefined) return false;
  return (
    manifestFile !== `${root}/package.json` ||
    (app.model.kind === 'library' &&
      /"(?:main|exports|types|peerDependencies)"\s*:/.test(context.readText(manifestFile) ?? ''))
  );
}
