import { append } from '../../model/collections';
import type { Location } from '../../model/location';
import type { ClassId } from '../../model/token';
import type { Names, Target } from './names';

/** Where the files hand each class on. */
export function indexMentions(names: Names, files: readonly string[]): Map<ClassId, Location[]> {
  const mentions = new Map<ClassId, Location[]>();
  for (const file of files) {
    for (const mention of names.factsOf(file)?.mentions ?? []) {
      const targets =
        'path' in mention
          ? [names.lookupPath(file, mention.path).target]
          : exportsOf(names, mention.specifier, file);
      for (const target of targets) {
        for (const declaration of target.kind === 'declared' ? target.declarations : [])
          if (declaration.kind === 'class') append(mentions, declaration.id, mention.at);
      }
    }
  }
  return mentions;
}

function exportsOf(names: Names, specifier: string, from: string): Target[] {
  const files = new Set<string>();
  const enter = (module: Target): unknown => module.kind === 'namespace' && files.add(module.file);
  enter(names.moduleOf(specifier, from));
  const targets: Target[] = [];
  for (const file of files) {
    const { exports = [], imports = [] } = names.factsOf(file) ?? {};
    const exported = exports.map((entry) => entry.exported);
    for (const entry of imports) {
      if (entry.kind === 'export-all') enter(names.moduleOf(entry.specifier, file));
      else if (entry.kind === 'export') exported.push(...entry.bindings.map(({ name }) => name));
    }
    for (const name of exported)
      targets.push(names.member({ kind: 'namespace', file }, name).target);
  }
  return targets;
}
