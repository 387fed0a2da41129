import { INIT_HOOKS } from '../../model/lifecycle';
import type { ClassNode } from '../../model/modules';
import type { ClassId } from '../../model/token';
import { tokenOfClass } from './tokens';
import { mergeToken, type Witnesses } from './witnesses';

export function mergeClasses(witnesses: Witnesses): Record<ClassId, ClassNode> {
  // The source's stay for what is taken from it: middleware, and the enhancers of `main.ts`.
  const classes = { ...witnesses.source?.classes };
  for (const seen of Object.values(witnesses.container.classes)) {
    const node = mergeClass(witnesses, seen);
    classes[node.id] = node;
  }
  return classes;
}

function mergeClass(witnesses: Witnesses, seen: ClassNode): ClassNode {
  const { source, ids, read } = witnesses;
  const id = ids.class(seen.id);
  const declaration = ids.declarationOf(seen.id);
  const written = declaration && read?.node(declaration);
  const packageName = ids.packageOf(seen.id);
  const initHooks = INIT_HOOKS.flatMap((name) => {
    const at = declaration?.findMethod(name)?.at;
    return at ? [{ name, at }] : [];
  });
  return {
    ...seen,
    ...(initHooks.length > 0 && { initHooks }),
    id,
    name: ids.token(tokenOfClass(seen)).name,
    at: written?.at,
    package: packageName,
    parent: seen.parent && ids.class(seen.parent),
    // `@Module({})` leaves no trace at run time.
    marks: seen.marks.filter(
      (mark) => mark !== 'module' || !written?.complete || written.marks.includes(mark),
    ),
    methods: [...new Set([...seen.methods, ...(written?.methods ?? [])])],
    complete: packageName === undefined && (seen.complete || written?.complete === true),
    // At run time an optional parameter looks like any other.
    requiredArguments: (written ?? seen).requiredArguments,
    catches: seen.catches?.map((token, index) =>
      mergeToken(witnesses, token, source?.classes[id]?.catches?.[index]),
    ),
    scheduled: seen.scheduled.map(({ name }) => ({
      name,
      at:
        written?.scheduled.find((it) => it.name === name)?.at ?? declaration?.findMethod(name)?.at,
    })),
  };
}
