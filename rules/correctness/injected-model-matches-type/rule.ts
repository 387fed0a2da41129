import { defineRule, stringOf, uniqueBy } from '../../../lib/rule-api';
import type { Codebase, DeclaredType, SourceClass, Value } from '../../../lib/rule-api';

export const injectedModelMatchesType = defineRule({
  meta: {
    id: 'correctness/injected-model-matches-type',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    description: "One entity's repository or model is injected where another's is declared.",
    help: 'Name the same entity in the decorator and in the type.',
  },
  checkApp({ app, codebase, report }) {
    for (const provider of uniqueBy(app.builtProviders, (one) => one.class)) {
      for (const target of codebase.classById(provider.class)?.injections ?? []) {
        const { injectDecorator: decorator, type, name, owner } = target;
        const given = decorator?.name !== 'Inject' && decorator?.args[0];
        if (!given || type.kind !== 'library') continue;
        const declared = type.args[0] && entityIn(type.args[0]);
        if (!declared) continue;
        const injected = entityNamedBy(codebase, given.value, declared);
        if (!injected?.isEntity || areRelated(injected, declared)) continue;
        report(decorator.written.at, {
          message: `${owner.name}.${name} is declared as a ${type.name} of ${declared.name}, but @${decorator.written.name}() gives it that of ${injected.name}, so it reads and writes ${injected.name}'s data.`,
          help: `Name ${declared.name} in @${decorator.written.name}(), or ${injected.name} in the type.`,
          subject: `${owner.name}.${name}`,
        });
      }
    }
  },
});

/** Also inside a document type: `HydratedDocument<Cat>`, `Cat & Document`. */
function entityIn(type: DeclaredType): SourceClass | undefined {
  if (type.kind === 'class') return type.class.isEntity ? type.class : undefined;
  if (type.kind === 'intersection') return type.members.map(entityIn).find(Boolean);
  return type.kind === 'library' && type.args[0] ? entityIn(type.args[0]) : undefined;
}

function entityNamedBy(
  { classes }: Codebase,
  value: Value,
  declared: SourceClass,
): SourceClass | undefined {
  if (value.kind === 'class') return value.class;
  const name = stringOf(value);
  return name === declared.name ? declared : classes.find((one) => one.name === name);
}

function areRelated(a: SourceClass, b: SourceClass): boolean {
  return a.lineage.includes(b) || b.lineage.includes(a);
}
