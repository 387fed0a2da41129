import { describeRule } from '../../../test/support/nest-app';
import { noShadowedFilters } from './rule';

const filters = (
  broad = '',
  narrow = 'Missing',
) => `import { IntrinsicException } from '@nestjs/common';
class Missing extends NotFoundException {} class Other extends Error {}
@Catch(${broad}) class Broad { catch() {} } @Catch(${narrow}) class Narrow { catch() {} }`;
const get = (onClass: string, onMethod: string) =>
  `${filters()} ${onClass} @Controller() class AController { ${onMethod} @Get() one() {} @Post() two() {} }`;

describeRule(
  noShadowedFilters,
  {
    guilty: [
      ['a catch-all bound last', filters(), 'Narrow never runs: Broad is bound after it'],
      [
        'APP_FILTER',
        filters(),
        'catches everything',
        {
          main: '',
          module:
            'providers: [{ provide: APP_FILTER, useClass: Narrow }, { provide: APP_FILTER, useClass: Broad }]',
        },
      ],
      [
        'useGlobalFilters over APP_FILTER',
        filters(),
        'Bind both in one place',
        {
          main: 'app.useGlobalFilters(new Broad())',
          module: 'providers: [{ provide: APP_FILTER, useClass: Narrow }]',
        },
      ],
      [
        'a controller, once',
        get('@UseFilters(Narrow, Broad)', ''),
        'Narrow never runs',
        { main: '' },
      ],
      ["a base of Nest's", filters('HttpException'), 'catches HttpException'],
      [
        "HttpException's parent",
        filters('IntrinsicException', 'HttpException'),
        'catches IntrinsicException',
      ],
      ['Error', filters('Error', 'Other'), 'catches Error'],
    ],
    innocent: [
      ['the right order', filters(), { main: 'app.useGlobalFilters(new Broad(), new Narrow())' }],
      ['a parent behind its child', filters('HttpException', 'IntrinsicException')],
      ['unrelated exceptions', filters('HttpException', 'Other')],
      ['a filter that is only partly covered', filters('HttpException', 'Missing, Other')],
      [
        'an override on one handler',
        get('@UseFilters(Narrow)', '@UseFilters(Broad)'),
        { main: '' },
      ],
      [
        "a library's filter",
        `import { Broad } from 'other'; @Catch(Error) class Narrow { catch() {} }`,
      ],
    ],
  },
  { main: 'app.useGlobalFilters(new Narrow(), new Broad())' },
);
