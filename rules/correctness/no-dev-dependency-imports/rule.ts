import { defineRule, devPackagesLoadedBy } from '../../../lib/rule-api';

export const noDevDependencyImports = defineRule({
  meta: {
    id: 'correctness/no-dev-dependency-imports',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    scope: 'project',
    description: 'The app loads a package that is only a dev dependency.',
    help: 'Move the package to dependencies, or load it only where it is needed.',
  },
  judge({ apps, codebase, environment: { entryFiles, root }, readText, report }) {
    const servers = apps.flatMap(({ model: { kind, at } }) =>
      at && kind !== 'standalone' && !codebase.isInScript(root, at, undefined) ? [at.file] : [],
    );
    const reported = new Set<string>();
    for (const entry of entryFiles.length > 0 ? entryFiles : servers) {
      for (const { name, at } of devPackagesLoadedBy(codebase, entry, readText)) {
        if (reported.has(name)) continue;
        reported.add(name);
        report(at, {
          subject: name,
          message: `The app loads ${name} as it starts, but package.json lists it only under devDependencies. Where an install leaves those out, the app stops with "Cannot find module".`,
          help: `Move ${name} to dependencies. If production does not need it, load it with require() or import() under a condition or in a try block.`,
        });
      }
    }
  },
});
