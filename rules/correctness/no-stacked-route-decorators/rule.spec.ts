import { describeRule } from '../../../test/support/nest-app';
import { noStackedRouteDecorators } from './rule';

const stacked = (decorators: string) =>
  `@Controller() class AController { ${decorators} one() {} }`;

describeRule(noStackedRouteDecorators, {
  guilty: [
    [
      'two methods',
      stacked("@Put('a') @Patch('a')"),
      /only for @Put\('a'\).*@Patch\('a'\) has no effect/,
    ],
    [
      'a composed decorator, whose last part wins',
      `const Write = () => applyDecorators(Put(), Patch()); ${stacked('@Write()')}`,
      'only for @Patch()',
    ],
  ],
  innocent: [
    ['events streamed from a POST', stacked('@Post() @Sse()')],
    [
      'a choice of one',
      `const Write = () => (process.env.A ? Put() : Patch()); ${stacked('@Write()')}`,
    ],
    ['a lookalike', `import { Delete } from 'other'; ${stacked('@Delete() @Get()')}`],
  ],
});
