import { describeSnippets } from '../../../test/support/snippets';
import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noMissingPipeMethod } from './rule';

const app = (bound) => `class Trim {}
  @Controller() class Orders { @Get() list(@Query('name', ${bound}) name) {} } ${root('controllers: [Orders]')}`;

describeSnippets(noMissingPipeMethod, {
  guilty: [['an empty promise', `class Trim implements PipeTransform {}`, 'no transform() method']],
  innocent: [
    [
      'an inherited method',
      `class Base { transform(value) {} } @Injectable() class TrimPipe extends Base {}`,
    ],
    ['a class that is no provider', `class SteelPipe { length = 3; }`],
  ],
});

describeWiring(noMissingPipeMethod, {
  guilty: [
    ['a class on a parameter', app('Trim'), /^fatal: Trim is bound as a pipe of Orders.list/],
    [
      'an instance on a parameter, which Nest skips',
      app('new Trim()'),
      /^Trim .* passes the input on unchecked/,
    ],
  ],
  innocent: [["Nest's own pipe", app('ParseIntPipe')]],
});
