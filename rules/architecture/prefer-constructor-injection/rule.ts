import { defineRule } from '../../../lib/rule-api';

export const preferConstructorInjection = defineRule({
  meta: {
    id: 'architecture/prefer-constructor-injection',
    category: 'architecture',
    severity: 'warning',
    impact: 'convention',
    description: 'A dependency is injected into a property instead of through the constructor.',
    help: 'Make it a constructor parameter.',
  },
  judge({ codebase, report }) {
    for (const owner of codebase.classes) {
      // Nest recommends properties for a base class, to spare subclasses a long `super()` call.
      if (
        !owner.isBuiltByNest ||
        owner.isAbstract ||
        owner.isLocal ||
        codebase.subclassesOf(owner).length > 0
      )
        continue;
      for (const property of owner.properties.filter((one) => one.injectDecorator)) {
        report(property, {
          subject: `${owner.name}.${property.name}`,
          message: `${owner.name} injects \`${property.name}\` as a property, so it is undefined in the constructor and in any instance that a test makes with \`new\`.`,
          help: `Make \`${property.name}\` a parameter of the constructor.`,
        });
      }
    }
  },
});
