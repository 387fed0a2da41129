import { libraryImportFor } from '../../../lib/libraries/aspects/remedies';
import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule } from '../../../lib/rule-api';
import type { App, ModuleNode, Token } from '../../../lib/rule-api';
import { listName } from '../../support/names';

export const noUnknownExports = defineRule({
  meta: {
    id: 'correctness/no-unknown-exports',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    tags: ['module-graph'],
    description: 'A module exports something that it neither provides nor imports.',
    help: 'Provide it in the module, or export the module it comes from.',
  },
  quotesLines: true,
  checkApp({ app, codebase, report }) {
    for (const module of app.model.modules) {
      for (const entry of module.exports) {
        const { token, name } = entry;
        if (token.kind === 'undefined' || app.wiring.owns(module.id, token) !== false) continue;
        const isModule =
          name.endsWith('Module') || codebase.classById(token.id)?.decorator(COMMON, 'Module');
        report(entry.at ?? module, {
          subject: module.name,
          message: `${module.name} exports ${name} but does not ${isModule ? 'import' : 'provide'} it, which Nest refuses.`,
          help: isModule
            ? `Add ${name} to ${listName(module, 'imports')}, or remove it from \`exports\`.`
            : remedyFor(app, module, token),
          fatal: app.isMetAtBoot(module, entry),
        });
      }
    }
  },
});

function remedyFor(app: App, module: ModuleNode, token: Token): string {
  const behind = app.wiring
    .providersOf(module.id)
    .find((one) => one.role === 'provider' && one.class === token.id);
  if (behind)
    return `Export ${behind.name} in its place: that is the token ${token.name} is provided under.`;
  const resolution = app.wiring.resolve(module.id, token);
  // Listed by hand, a library's service would lack its options.
  const library = resolution.status !== 'found' && libraryImportFor(token);
  if (library) return `Import ${library}, and export that module in its place.`;
  return resolution.status === 'found'
    ? `Export ${app.module(resolution.provider.module).name} in its place: a module can pass on a module it imports, not one of that module's providers.`
    : `Add ${token.name} to ${listName(module, 'providers')}, or remove it from \`exports\`.`;
}
