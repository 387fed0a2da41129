import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noUnknownConfigKeys as rule } from './rule';

const MAIL = `export const mail = registerAs('mail', () => ({ from: 'shop', smtp: { port: 25 } }));`;
const app = (
  expression: string,
  imports = 'ConfigModule.forRoot({ load: [mail] })',
  before = '',
) => ({
  mail: MAIL,
  'app.module': `${before}
    @Controller() export class Shop {
      constructor(private readonly config: ConfigService) {}
      @Get() show() { return { seen: ${expression} }; }
    }
    @Module({ imports: [${imports}], controllers: [Shop] }) export class AppModule {}`,
});
const validated = (expression: string, fields: string) =>
  app(
    expression,
    `ConfigModule.forRoot({ validationSchema: Joi.object({ ${fields} }) })`,
    `import * as Joi from 'joi';`,
  );
const isUndefined = {
  observe: async ({ http }) => (await http.get('/')).body.seen,
  symptom: undefined,
};

describeSymptom(rule, 'a key that the namespace lacks', {
  broken: app(`this.config.get('mail.smpt.port')`),
  remedy: [['smpt', 'smtp']],
  finding: "Did you mean 'mail.smtp.port'?",
  ...isUndefined,
  cured: 25,
});
describeSymptom(rule, 'a namespace that is not loaded', {
  broken: app(`this.config.get('mail.from')`, 'ConfigModule.forRoot()'),
  remedy: [['forRoot()', 'forRoot(), ConfigModule.forFeature(mail)']],
  finding: 'which no module loads',
  ...isUndefined,
  cured: 'shop',
});
describeSymptom(rule, 'a variable that the schema spells differently', {
  broken: validated(`this.config.get('PAGE_SIZES')`, 'PAGE_SIZE: Joi.number().default(20)'),
  remedy: [['PAGE_SIZES', 'PAGE_SIZE']],
  finding: 'spells it PAGE_SIZE',
  ...isUndefined,
  cured: 20,
});

describeExamples(rule, {
  guilty: [
    [
      'a key that the entry file reads',
      { ...app('1'), main: `const config = app.get(ConfigService); config.get('mail.form')` },
      "no key 'mail.form'",
    ],
    [
      'a word that is cut short',
      validated(`this.config.get('DB_USER')`, 'DB_USERNAME: Joi.string()'),
      'spells it DB_USERNAME',
    ],
    [
      'a key made of constants',
      app(
        'this.config.getOrThrow(`${Space.Mail}.sender`)',
        undefined,
        `enum Space { Mail = 'mail' }`,
      ),
      'this throws',
    ],
    [
      'a key given to a base class',
      app(
        '1',
        undefined,
        `abstract class Base { constructor(protected config: ConfigService) {} read(key: string) { return this.config.get(key); } }
        class Mailer extends Base { from() { return this.read('mail.form'); } }`,
      ),
      "Did you mean 'mail.from'?",
    ],
    [
      'a plain factory that a helper loads',
      app(
        `this.config.get('db.hots', 'localhost')`,
        'configured([settings])',
        `function settings() { const db = { host: process.env.HOST }; return { db }; }
        const configured = (load) => ConfigModule.forRoot({ isGlobal: true, load });`,
      ),
      'always gets its default',
    ],
    [
      "a key in another module's factory",
      app(
        '1',
        `ConfigModule.forRoot({ load: Object.values({ mail }) }), JwtModule.registerAsync({ inject: [ConfigService], useFactory: (c: ConfigService) => ({ secret: c.get('mail.secret') }) })`,
      ),
      "'mail' has from and smtp",
    ],
    [
      'process.env against a schema of zod',
      app(
        'process.env.DATABASE_URI',
        'ConfigModule.forRoot({ validate })',
        `import { z } from 'zod';
        const schema = z.object({ DATABASE_URL: z.string() });
        function validate(all) { const result = schema.safeParse(all); if (!result.success) throw result.error; return result.data; }`,
      ),
      'spells it DATABASE_URL',
    ],
    [
      'a class that a namespace validates with',
      app(
        '1',
        `ConfigModule.forRoot({ load: [registerAs('a', () => { check(process.env, Variables); return { key: process.env.APIKEY }; })] })`,
        'class Variables { @IsString() API_KEY: string; } function check(all, type) {}',
      ),
      'spells it API_KEY',
    ],
  ],
  innocent: [
    [
      'a longer word that is read too',
      validated(
        `[this.config.get('DB_USER'), this.config.get('DB_USERNAME')]`,
        'DB_USERNAME: Joi.string()',
      ),
    ],
    [
      'keys that exist, and a variable',
      app(
        `[this.config.get('mail'), this.config.get('mail.smtp.port'), this.config.get('mail.from.length'), this.config.get('PORT')]`,
      ),
    ],
    [
      'a factory that cannot be read',
      app(
        `this.config.get('db.host')`,
        'ConfigModule.forRoot({ load: [mail, () => load()] })',
        `import { load } from 'js-yaml';`,
      ),
    ],
    [
      'a namespace that spreads more in',
      app(
        `this.config.get('db.host')`,
        `ConfigModule.forRoot({ load: [registerAs('db', () => ({ ...JSON.parse(process.env.DB) }))] })`,
      ),
    ],
    [
      'a namespace that a library is given',
      app(
        `this.config.get('mail.from')`,
        'ConfigModule.forRoot(), JwtModule.registerAsync(mail.asProvider())',
      ),
    ],
    ['a key that code sets', app(`[this.config.set('mail.to', 'a'), this.config.get('mail.to')]`)],
    ['the get() of something else', app(`new Map().get('mail.to')`)],
    [
      'another variable of the same family',
      validated('process.env.DATABASE_HOST', 'DATABASE_PORT: Joi.number()'),
    ],
    [
      'two services with like names',
      validated(
        '[process.env.AWS_SES_REGION, process.env.AWS_SQS_REGION]',
        'AWS_SQS_REGION: Joi.string()',
      ),
    ],
  ],
});
