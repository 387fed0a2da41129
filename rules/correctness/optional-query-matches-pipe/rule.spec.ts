import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { optionalQueryMatchesPipe as rule } from './rule';

const app = (parameter: string, code = '') => `
  import { DefaultValuePipe, ParseArrayPipe, ParseBoolPipe, ParseEnumPipe, ParseFloatPipe, ParseUUIDPipe } from '@nestjs/common'; ${code}
  @Controller() class Shelves { @Get() list(${parameter}) {} }
  @Module({ controllers: [Shelves] }) export class AppModule {}`;
const ask = { observe: async ({ http }) => (await http.get('/')).status, symptom: 400, cured: 200 };

describeSymptom(rule, 'a default that is never used', {
  broken: app(`@Query('page', ParseIntPipe) page = 1`),
  remedy: [[`'page', `, `'page', new DefaultValuePipe(1), `]],
  finding:
    'page has a default, but ParseIntPipe runs first and answers GET / without ?page= with a 400',
  ...ask,
});
describeSymptom(rule, 'a default after the parser', {
  broken: app(`@Query('all', ParseBoolPipe, new DefaultValuePipe(false)) all: boolean`),
  remedy: app(`@Query('all', new DefaultValuePipe(false), ParseBoolPipe) all: boolean`),
  finding: 'Move the DefaultValuePipe before ParseBoolPipe',
  ...ask,
});
for (const pipe of [
  'ParseArrayPipe(',
  'ParseFloatPipe(',
  'ParseUUIDPipe(',
  `ParseEnumPipe({ A: 'a' }, `,
])
  describeSymptom(rule, `an optional value under ${pipe})`, {
    broken: app(`@Query('by', new ${pipe}{})) by?: any`),
    remedy: [['{})) by', '{ optional: true })) by']],
    finding: 'by is optional',
    ...ask,
  });

describeExamples(rule, {
  guilty: [
    [
      'a decorator of the project',
      app(`@Count('page') page?: number`, 'const Count = (key) => Query(key, ParseIntPipe);'),
      'page is optional',
    ],
  ],
  innocent: [
    ['a required parameter', app(`@Query('page', ParseIntPipe) page: number`)],
    ['computed options', app(`@Query('page', new ParseIntPipe(globalThis.options)) page?: number`)],
    [
      'a pipe that fills it in',
      app(
        `@Query('page', First, ParseIntPipe) page?: number`,
        'class First { transform(value) { return value ?? 1; } }',
      ),
    ],
  ],
});
