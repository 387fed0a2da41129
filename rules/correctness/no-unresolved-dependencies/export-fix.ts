import type { AppContext, Fix, ModuleNode, ProviderNode } from '../../../lib/rule-api';
import { addToModule } from '../../support/module-edits';
import { textAt } from '../../support/source-text';

/** One edit for all of a module's missing exports, so that two findings never add the list twice. */
export function exportFix(
  context: AppContext,
  module: ModuleNode,
  providers: readonly ProviderNode[],
): Fix | undefined {
  const names = providers.map(({ at }) => {
    const written = at && at.file === module.at?.file ? textAt(context.readText, at) : '';
    return (/^[\w$.]+$/.exec(written) ??
      /(?<=^\{\s*provide:\s*)([\w$.]+|'[^'\\]*'|"[^"\\]*")(?=\s*,)/.exec(written))?.[0];
  });
  if (module.dynamic || !names.every((name) => name !== undefined)) return undefined;
  return addToModule(context, context.codebase.classById(module.class), { exports: names });
}
