import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, libraryNameOf, LIFECYCLE_HOOKS, ts } from '../../../lib/rule-api';
import type {
  DeclaredType,
  Location,
  SourceClass,
  TextEdit,
  TS,
  VisitorContext,
} from '../../../lib/rule-api';
import { hasModifier, type MethodRef } from '../../support/bodies';
import { insertAfter } from '../../support/source-text';
import { lastNameOf } from '../../support/syntax';
import { capitalize } from '../../support/words';

interface Hook {
  method: Required<MethodRef>;
  at: Location;
  /** Absent when the class would not compile with the interface. */
  edit?: TextEdit;
}

export const requireLifecycleInterface = defineRule<Hook[]>({
  meta: {
    id: 'correctness/require-lifecycle-interface',
    category: 'correctness',
    severity: 'warning',
    impact: 'convention',
    description: 'A class has a lifecycle hook, but does not implement its interface.',
    help: 'Add the interface to the `implements` of the class.',
  },
  createState: () => [],
  compilerVisitors: {
    MethodDeclaration(node, context) {
      const member = lastNameOf(node.name) ?? '';
      const { parent, body } = node;
      if (!LIFECYCLE_HOOKS.includes(member) || !body || !ts.isClassLike(parent)) return;
      if (hasModifier(node, ts.SyntaxKind.StaticKeyword)) return;
      context.state.push({
        method: { class: context.ownerOf(node)!.class, member },
        at: context.locate(node),
        edit: fitsInterface(node, member)
          ? implementing(parent, capitalize(member), context)
          : undefined,
      });
    },
  },
  judge({ states, codebase, environment, report }) {
    for (const { method, at, edit } of states.flat()) {
      const owner = codebase.classById(method.class);
      const name = capitalize(method.member);
      if (!owner || mayInheritInterface(owner)) continue;
      const implemented = owner.lineage
        .flatMap((one) => one.implements)
        .flatMap((type) => codebase.ancestryOf(type));
      if (implemented.some(({ type }) => mayBe(type, name))) continue;
      const typeOnly = environment.compiler.keepsUnusedImports;
      report(at, {
        subject: `${owner.name}.${method.member}`,
        message: `${owner.name} has ${method.member}() but does not implement ${name}, so the compiler would not notice if the hook were renamed and Nest stopped calling it.`,
        help: `Add ${name} to the \`implements\` of ${owner.name}.`,
        fix: edit && { edits: [edit], imports: [{ file: at.file, name, from: COMMON, typeOnly }] },
      });
    }
  },
});

function mayBe(type: DeclaredType, name: string): boolean {
  return type.kind === 'unknown' || ('name' in type && type.name.split('.').at(-1) === name);
}

/** Base classes of Nest's integrations often implement the hooks themselves. */
function mayInheritInterface({ foreignBase }: SourceClass): boolean {
  if (!foreignBase) return false;
  if (foreignBase.kind === 'library') return foreignBase.package.includes('nest');
  return libraryNameOf(foreignBase) === undefined;
}

function fitsInterface(node: TS.MethodDeclaration, hook: string): boolean {
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier)
    return false;
  const [signal, ...more] = node.parameters;
  if (!signal) return true;
  const isString = !signal.type || signal.type.kind === ts.SyntaxKind.StringKeyword;
  return hook.endsWith('Shutdown') && isString && more.length === 0;
}

function implementing(
  owner: TS.ClassLikeDeclaration,
  name: string,
  context: VisitorContext<Hook[]>,
): TextEdit | undefined {
  const clause = owner.heritageClauses?.at(-1);
  const last = clause ?? (owner.typeParameters ? closingBracketOf(owner) : owner.name);
  const text =
    clause?.token === ts.SyntaxKind.ImplementsKeyword ? `, ${name}` : ` implements ${name}`;
  return last && insertAfter(context.locate(last), text);
}

function closingBracketOf(owner: TS.ClassLikeDeclaration): TS.Node | undefined {
  return owner.getChildren().find(({ kind }) => kind === ts.SyntaxKind.GreaterThanToken);
}
