import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noDuplicateBodyKey as rule } from './rule';

const app = (parameters: string, code = '') => `${code}
  @Controller() class AppController { @Post() move(${parameters}) { return { from, to }; } }
  @Module({ controllers: [AppController] }) export class AppModule {}`;

describeSymptom(rule, 'one value in both parameters', {
  broken: app(`@Body('from') from: string, @Body('from') to: string`),
  remedy: [[`'from') to`, `'to') to`]],
  finding: `from and to both read the body key 'from' in POST /`,
  observe: async ({ http }) => (await http.post('/').send({ from: 'a', to: 'b' })).body.to,
  symptom: 'a',
  cured: 'b',
});

describeExamples(rule, {
  guilty: [
    [
      'an enum and a constant',
      app('@Body(Key.To) from, @Body(TO) to', `enum Key { To = 'to' } const TO = 'to';`),
      'Give from its own key',
    ],
    [
      'a decorator of the project',
      app(
        `@Field('from') from, @Field('from') to`,
        'const Field = (key) => Query(key, ParseIntPipe);',
      ),
      'query key',
    ],
  ],
  innocent: [
    ['other sources', app(`@Query('id') from, @Body('id') to`)],
    ['the body and one key', app(`@Body() from, @Body('to') to`)],
    ['other pipes', app(`@Body('id') from, @Body('id', ParseIntPipe) to`)],
  ],
});
