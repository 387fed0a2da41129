import { testRule } from '../../../lib/engine/rule-tester';
import { withImports } from '../../../test/support/nest-app';
import { describeSnippets } from '../../../test/support/snippets';
import { noUnusedProviders } from './rule';

const shop = (members = '', more = '') =>
  `@Injectable() export class Fax { ${members} } @Module({ providers: [Fax, ${more}] }) class Shop {}`;

describeSnippets(noUnusedProviders, {
  guilty: [
    [
      'an idle provider',
      shop('log = new Logger(Fax.name); constructor(clock) { this.clock = clock; }'),
      'Shop provides Fax',
    ],
    [
      'one listed in a constant',
      `@Injectable() class Fax {} const all = [Fax]; @Module({ providers: [...all] }) class Shop {}`,
      'Fax',
    ],
    [
      'the namesake of a used one',
      { one: shop(), two: `${shop()} class Orders { constructor(fax: Fax) {} }` },
      'Fax',
    ],
  ],
  innocent: [
    [
      "a class that the project's own decorator registers",
      `const all = []; const Channel = () => (target) => { Injectable()(target); all.push(target); }; ${shop().replace('@Injectable', '@Channel')}`,
    ],
    [
      "a factory's dependency",
      shop('', `{ provide: 'F', useFactory: (fax) => fax, inject: [Fax] }`),
    ],
    ['an alias', shop('', `{ provide: 'F', useExisting: Fax }`)],
    ['one that is looked up', `${shop()} function run(app) { app.get(Fax); }`],
    ['a scheduled job', shop(`@Cron('* * * * *') poll() {}`)],
    ['a hook', shop('onModuleInit() {}')],
    ['one that registers itself', shop('constructor(registry) { registry.add(this); }')],
    [
      'a CQRS handler',
      `@CommandHandler(Send) @Injectable() class Fax {} @Module({ providers: [Fax] }) class Shop {}`,
    ],
    [
      'an export',
      `@Injectable() class Fax {} @Module({ providers: [Fax], exports: [Fax] }) class Shop {}`,
    ],
  ],
});

it.each([
  ['TOOLS.map((tool) => this.moduleRef.get(tool))', 0],
  ['this.moduleRef.get(Shop)', 1],
])('judges a shared list beside %s', async (lookup, count) => {
  const findings = await testRule(noUnusedProviders, {
    'src/tools.ts': withImports('@Injectable() class Fax {} export const TOOLS = [Fax];'),
    'src/shop.ts': withImports(`import { TOOLS } from './tools';
      @Module({ providers: [...TOOLS] }) class Shop { load() { return ${lookup}; } }`),
  });
  expect(findings).toHaveLength(count);
});
