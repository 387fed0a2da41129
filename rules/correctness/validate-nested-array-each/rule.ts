import { decoratorThat, hasEffect } from '../../../lib/libraries/aspects/dtos';
import { alternativesOf, booleanOf, defineRule, propertyOf } from '../../../lib/rule-api';
import { propertyNameOf } from '../../support/names';

export const validateNestedArrayEach = defineRule({
  meta: {
    id: 'correctness/validate-nested-array-each',
    category: 'correctness',
    severity: 'info',
    impact: 'convention',
    description: '@ValidateNested() on an array does not say { each: true }.',
    help: 'Write @ValidateNested({ each: true }).',
  },
  judge({ codebase, report }) {
    for (const property of codebase.classes.flatMap(({ properties }) => properties)) {
      const nested = property.decorators.findLast((one) => hasEffect(one, 'validates-nested'));
      if (!nested) continue;
      const each = propertyOf(nested.args[0]?.value, 'each');
      if (each.kind !== 'primitive' || booleanOf(each)) continue;
      const isArray = alternativesOf(property.type).some(({ kind }) => kind === 'array');
      if (!isArray && !decoratorThat(property, 'requires-array')) continue;
      report(nested.written.at, {
        message: `${propertyNameOf(property)} is an array, but its @ValidateNested() lacks { each: true }: the items are checked, yet it reads, and words its errors, as if for one object.`,
        subject: propertyNameOf(property),
      });
    }
  },
});
