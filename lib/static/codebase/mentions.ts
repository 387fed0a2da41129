import { append, memoizePair } from '../../model/collections';
import type { Location } from '../../model/location';
import type { ClassId } from '../../model/token';
import type { FileFacts } from '../facts/file-facts';
import type { Names, Target } from './names';

/** Where the files hand each class on. */
export function indexMentions(names: Names, files: readonly string[]): Map<ClassId, Location[]> {
  const mentions = new Map<ClassId, Location[]>();
  for (const facts of files.flatMap((file) => names.factsOf(file) ?? []))
    for (const { id, at } of mentionedIn(names, facts)) append(mentions, id, at);
  return mentions;
}

const mentionedIn = memoizePair((names: Names, { file, mentions }: FileFacts) =>
  mentions.flatMap((mention) => {
    const target =
      'path' in mention
        ? names.lookupPath(file, mention.path).target
        : names.moduleOf(mention.specifier, file);
    const whole = !('path' in mention) && target.kind === 'namespace' && names.factsOf(target.file);
    const ids = whole ? exportedBy(names, whole) : classesOf(target);
    return ids.map((id) => ({ id, at: mention.at }));
  }),
);

const exportedBy = memoizePair((names: Names, { file }: FileFacts) =>
  exportsOf(names, file).flatMap(classesOf),
);

function classesOf(target: Target): ClassId[] {
  if (target.kind !== 'declared') return [];
  return target.declarations.flatMap((one) => (one.kind === 'class' ? one.id : []));
}

function exportsOf(names: Names, first: string): Target[] {
  const files = new Set([first]);
  const enter = (module: Target): unknown => module.kind === 'namespace' && files.add(module.file);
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
