import { describeExamples, wordingsIn } from '../../../test/support/example';
import { documentOf, serveDocs, teasApp } from '../../../test/support/swagger';
import { runExample } from '../../../test/support/symptom';
import { noEnumAsApiType as rule } from './rule';

const app = (member: string, version = '11.2.6', code = '') => ({
  'app.module': teasApp(
    '@Post() add(@Body() tea: Tea) {}',
    `enum Kind { Green = 'green' } ${code} class Tea { ${member} kind: Kind; }`,
  ),
  main: serveDocs(),
  'package.json': JSON.stringify({ dependencies: { '@nestjs/swagger': version } }),
});
const broken = app('@ApiProperty({ type: Kind })');

it('accepts it on the installed version, which documents the enum', async () => {
  const { 'package.json': _, ...installed } = broken;
  expect(await wordingsIn(rule, installed)).toEqual([]);
  const { schemas } = (await runExample(installed, documentOf)).components;
  expect(schemas.Tea.properties.kind.enum).toEqual(['green']);
});

describeExamples(rule, {
  guilty: [
    ['the last version with the fault', broken, 'Tea.kind has an enum'],
    ['a lazy list', app('@ApiProperty({ type: () => [Kind] })', '^7.1.0'), 'Tea.kind'],
    [
      'a composed decorator',
      app(
        '@Choice(Kind)',
        '8.0.0',
        'const Choice = (type) => applyDecorators(ApiProperty({ type }));',
      ),
      'Tea.kind',
    ],
  ],
  innocent: [
    ['a version that takes it', app('@ApiProperty({ type: Kind })', '11.2.7')],
    ['a range that reaches such a version', app('@ApiProperty({ type: Kind })', '^11.0.0')],
    ['an inline object', app(`@ApiProperty({ type: { name: { type: 'string' } } })`)],
  ],
});
