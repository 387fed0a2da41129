import { describeSnippets } from '../../../test/support/snippets';
import { noOrphanModules } from './rule';

const billing =
  '@Module({}) export class Billing { static forRoot() { return { module: Billing }; } }';
const app = (imports) => `@Module({ imports: [${imports}] }) class AppModule {}`;

describeSnippets(noOrphanModules, {
  guilty: [
    [
      'a module beside the app',
      `@Module({}) class Billing {} ${app('')}`,
      'Nothing imports Billing',
    ],
    ['a dynamic module that names only itself', billing + app(''), 'Nothing imports Billing'],
    [
      'only the top of a dead branch',
      `${billing} @Module({ imports: [Billing] }) class Old {} ${app('')}`,
      'Nothing imports Old',
    ],
  ],
  innocent: [
    [
      "a wrapper that returns a library's module",
      `@Module({}) class Settings { static register() { return ConfigModule.forRoot(); } } ${app('Settings.register()')}`,
    ],
    ['a conditional import', billing + app('...(process.env.PAID ? [Billing.forRoot()] : [])')],
    [
      'a root of any name',
      `@Module({}) class Worker {} NestFactory.createApplicationContext(Worker);`,
    ],
    ['a root that a library starts', `@Module({}) class Cli {} CommandFactory.run(Cli);`],
    [
      'a lazy module',
      {
        billing,
        lazy: `export const load = () => import('./billing').then((file) => file.Billing);`,
      },
    ],
    ["a package's export", { billing, index: `export { Billing } from './billing';` }],
  ],
});
