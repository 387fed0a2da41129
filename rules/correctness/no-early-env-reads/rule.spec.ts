import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noEarlyEnvReads as rule } from './rule';

const root = (imports = 'ConfigModule.forRoot(), Feature') =>
  `@Module({ imports: [${imports}] }) export class AppModule {}`;
const feature = (provider: string, before = '') =>
  `${before} @Module({ providers: [{ provide: 'SEEN', ${provider} }] }) export class Feature {}`;
const EARLY = feature('useValue: { key: process.env.API_KEY }');
const app = (code = EARLY, more = {}) => ({ feature: code, 'app.module': root(), ...more });
const SETTINGS =
  'const settings = () => ({ db: { url: process.env.DB_URL }, key: process.env.API_KEY });';
const keyIsMissing = {
  finding: 'API_KEY is read as the files load',
  observe: ({ app }) => app.get('SEEN').key,
  symptom: undefined,
  cured: 'abc',
};

describeSymptom(rule, 'a read in the decorator of an imported module', {
  broken: app(EARLY, { '.env': 'API_KEY=abc' }),
  remedy: [
    ['useValue: { key: process.env.API_KEY }', 'useFactory: () => ({ key: process.env.API_KEY })'],
  ],
  ...keyIsMissing,
});

const MADE = `{ module: class Made {}, providers: [{ provide: 'SEEN', useValue: { key: process.env.API_KEY } }] }`;
describeSymptom(rule, 'a read above forRoot() in the same list', {
  broken: { 'app.module': root(`${MADE}, ConfigModule.forRoot()`), '.env': 'API_KEY=abc' },
  remedy: { 'app.module': root(`ConfigModule.forRoot(), ${MADE}`) },
  ...keyIsMissing,
});

describeExamples(rule, {
  guilty: [
    [
      'a constant behind a barrel',
      app(feature('useFactory: () => keys', `import { keys } from './shared';`), {
        'shared/keys': `export const keys = { api: process.env.API_KEY ?? 'none' };`,
        'shared/index': `export * from './keys';`,
      }),
      'the default always wins',
    ],
    [
      'a helper that a decorator calls',
      app(
        feature(
          `useValue: read('API_KEY')`,
          'function read(name: string) { return process.env[name]; }',
        ),
      ),
      'API_KEY',
    ],
    [
      'a static property',
      app(
        feature('useFactory: () => Keys.api', 'class Keys { static api = process.env.API_KEY; }'),
      ),
      'API_KEY',
    ],
    [
      'an instance made at the top level',
      app(
        feature(
          'useValue: keys',
          'class Keys { api = process.env.API_KEY; } const keys = new Keys();',
        ),
      ),
      'API_KEY',
    ],
    [
      'a destructured variable',
      app(feature('useValue: API_KEY', 'const { API_KEY } = process.env;')),
      'API_KEY',
    ],
    [
      "a dynamic module's method",
      {
        feature: `@Module({}) export class Feature { static register() { return { module: Feature, providers: [{ provide: 'A', useValue: process.env.API_KEY }] }; } }`,
        'app.module': root('Feature.register(), ConfigModule.forRoot()'),
      },
      'API_KEY',
    ],
    [
      'only the key that is taken from a factory',
      app(feature('useValue: settings().db.url', SETTINGS)),
      'DB_URL',
    ],
    [
      'only the key that is destructured from a factory',
      app(feature('useValue: api', `${SETTINGS} const { key: api } = settings();`)),
      'API_KEY',
    ],
  ],
  innocent: [
    [
      'a factory of which a constant is taken',
      app(
        feature(
          'useValue: settings().name',
          `const settings = () => ({ name: 'shop', key: process.env.API_KEY });`,
        ),
      ),
    ],
    [
      'a module that loads the file before the reader is imported',
      {
        core: '@Module({ imports: [ConfigModule.forRoot()] }) export class Core {}',
        feature: EARLY,
        'app.module': root('Core, Feature'),
      },
    ],
    [
      'a file that the entry file loads first',
      app(EARLY, { main: `import 'dotenv/config'; NestFactory.create(AppModule);` }),
    ],
    [
      'a file that the reader loads itself',
      app(`import { config } from 'dotenv'; config(); ${EARLY}`),
    ],
    [
      'a file that the start script loads',
      app(EARLY, {
        'package.json': '{ "scripts": { "start": "node --env-file=.env dist/main" } }',
      }),
    ],
    [
      'an app without a file',
      {
        feature: EARLY,
        'app.module': root('ConfigModule.forRoot({ ignoreEnvFile: true }), Feature'),
      },
    ],
    ['a variable that the example file lacks', app(EARLY, { '.env.example': 'OTHER=' })],
    [
      'the variable that chooses the file',
      root('ConfigModule.forRoot({ envFilePath: process.env.ENV_FILE })'),
    ],
    ['NODE_ENV', app(feature('useValue: process.env.NODE_ENV'))],
    [
      'a namespace',
      app(
        feature(
          'useValue: 1',
          `export const keys = registerAs('keys', () => ({ api: process.env.API_KEY }));`,
        ),
      ),
    ],
    [
      'a property of a provider',
      app(feature('useClass: Keys', '@Injectable() class Keys { api = process.env.API_KEY; }')),
    ],
  ],
});
