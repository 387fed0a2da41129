import { describeRule } from '../../../test/support/nest-app';
import { validateNestedArrayEach } from './rule';

const dto = (property: string) => `class Item {} class Order { ${property}; }`;

describeRule(validateNestedArrayEach, {
  guilty: [
    ['an array', dto('@ValidateNested() items?: Array<Item>'), 'Order.items is an array'],
    ['@IsArray', dto('@IsArray() @ValidateNested({ each: false }) items: any'), 'Order.items'],
  ],
  innocent: [
    [
      'each from a constant',
      `const EACH = { each: true }; ${dto('@ValidateNested(EACH) items: Item[]')}`,
    ],
    [
      'options that cannot be read',
      `import { options } from 'other'; ${dto('@ValidateNested(options) items: Item[]')}`,
    ],
    ['one object', dto('@ValidateNested() item: Item')],
  ],
});
