import { scanInMemory } from '../../../lib/engine/scan-memory';
import { describeSnippets } from '../../../test/support/snippets';
import { appFiles, bootedModel, describeWiring, root } from '../../../test/support/wiring-cases';
import { noMissingFilterCatch } from './rule';

const global = `@Catch() class Errors {} ${root('providers: [{ provide: APP_FILTER, useClass: Errors }]')}`;

describeSnippets(noMissingFilterCatch, {
  guilty: [
    [
      'an aliased @Catch',
      `import { Catch as On } from '@nestjs/common'; @On() class Errors {}`,
      'Errors has @Catch()',
    ],
  ],
  innocent: [
    ["a subclass of Nest's filter", `@Catch() class Errors extends BaseExceptionFilter {}`],
    ['a search filter', `@Injectable() class PriceFilter { apply() {} }`],
  ],
});

describeWiring(noMissingFilterCatch, {
  guilty: [
    [
      'one on a controller',
      `@Catch() class Errors {} @UseFilters(Errors) @Controller() class Orders { @Get() list() {} } ${root('controllers: [Orders]')}`,
      /^fatal: Errors is bound/,
    ],
    ['a global one, which Nest skips', global, /^Errors is bound as a global filter/],
  ],
  innocent: [],
});

it('reports from the container alone', async () => {
  const container = await bootedModel(appFiles(global));
  const { report } = await scanInMemory({ files: {}, rules: [noMissingFilterCatch], container });
  expect(report.diagnostics).toMatchObject([{ subject: 'Errors', evidence: 'container' }]);
});
