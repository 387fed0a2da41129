import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noStringBooleans as rule } from './rule';

const shop = (expression: string, options = '', before = '') => `${before}
  @Controller() export class Shop {
    constructor(private readonly config: ConfigService) {}
    @Get() show() { return { on: ${expression} }; }
  }
  @Module({ imports: [ConfigModule.forRoot(${options})], controllers: [Shop] }) export class AppModule {}`;

const IMPLICIT = '{ transform: true, transformOptions: { enableImplicitConversion: true } }';
const notes = (property: string, options = IMPLICIT, source = 'Query', before = '') => ({
  'app.module': `${before}
    export class Filter { ${property} }
    @Controller() export class Notes { @Get() list(@${source}() filter: Filter) { return { on: filter.old ? true : false }; } }
    @Module({ controllers: [Notes] }) export class AppModule {}`,
  main: `app.useGlobalPipes(new ValidationPipe(${options}))`,
});
const flag = (pipe = '') => `
  @Controller() export class Notes { @Get() list(@Query('old'${pipe}) old: boolean) { return { on: old ? true : false }; } }
  @Module({ controllers: [Notes] }) export class AppModule {}`;

const handedOn = (test: string) => `
  @Injectable() class Shelf { find({ old }) { return ${test} ? [] : null; } }
  @Controller() export class Notes {
    constructor(private readonly shelf: Shelf) {}
    @Get() list(@Query('old') old: boolean) { return this.shelf.find({ old }); }
  }
  @Module({ controllers: [Notes], providers: [Shelf] }) export class AppModule {}`;

const JOI = `import * as Joi from 'joi';`;
const ZOD = `import { z } from 'zod';`;
const FROM_TEXT = `@Transform(({ obj }) => obj.old === 'true')`;
const falseIsTrue = {
  observe: async ({ http }) => (await http.get('/?old=false')).body.on,
  symptom: true,
  cured: false,
};
const withFile = (code: string) => ({
  'app.module': code,
  '.env': 'SALE=false\nSALE_ENABLED=false',
});

describeSymptom(rule, 'a type argument that converts nothing', {
  broken: withFile(shop(`this.config.get<boolean>('SALE') ? true : false`, '{}', JOI)),
  remedy: [['forRoot({})', 'forRoot({ validationSchema: Joi.object({ SALE: Joi.boolean() }) })']],
  finding: 'SALE is typed as a boolean',
  ...falseIsTrue,
});
describeSymptom(rule, 'Boolean() of a variable', {
  broken: withFile(shop('Boolean(process.env.SALE_ENABLED)')),
  remedy: [['Boolean(process.env.SALE_ENABLED)', `process.env.SALE_ENABLED === 'true'`]],
  finding: 'turns "false" into true',
  ...falseIsTrue,
});
describeSymptom(rule, 'a schema that coerces', {
  broken: withFile(
    shop(
      `this.config.get('SALE')`,
      '{ validate: (all) => z.object({ SALE: z.coerce.boolean() }).parse(all) }',
      ZOD,
    ),
  ),
  remedy: [['coerce.boolean', 'stringbool']],
  finding: 'SALE=false gives true',
  ...falseIsTrue,
});
describeSymptom(rule, 'implicit conversion', {
  broken: notes('@IsBoolean() old: boolean;'),
  remedy: [['@IsBoolean()', `${FROM_TEXT} @IsBoolean()`]],
  finding: 'enableImplicitConversion turns any text into true',
  ...falseIsTrue,
});
describeSymptom(rule, 'a transform that comes after implicit conversion', {
  broken: notes(`@Transform(({ value }) => value === 'true' || value === true) old: boolean;`),
  remedy: [
    [`({ value }) => value === 'true' || value === true`, `({ obj }) => obj.old === 'true'`],
  ],
  finding: 'enableImplicitConversion',
  ...falseIsTrue,
});
describeSymptom(rule, '@Type(() => Boolean)', {
  broken: notes('@Type(() => Boolean) old: boolean;', '{ transform: true }'),
  remedy: [['@Type(() => Boolean)', FROM_TEXT]],
  finding: '@Type() turns any text into true',
  ...falseIsTrue,
});
describeSymptom(rule, 'a flag that no pipe converts', {
  broken: `import { ParseBoolPipe } from '@nestjs/common'; ${flag()}`,
  remedy: [[`'old'`, `'old', ParseBoolPipe`]],
  finding: 'old=false is truthy',
  ...falseIsTrue,
});

describeSymptom(rule, 'a flag whose type only its default gives', {
  broken: {
    'app.module': flag().replace('old: boolean', 'old = false'),
    main: 'app.useGlobalPipes(new ValidationPipe({ transform: true }))',
  },
  remedy: [['old = false', 'old: boolean = false']],
  finding: 'old=false is truthy',
  ...falseIsTrue,
});

describeExamples(rule, {
  guilty: [
    ['a flag that a service tests', handedOn('old'), 'old=false is truthy'],
    [
      'a key from an enum behind a barrel',
      {
        'keys/all': `export enum Key { Sale = 'SALE' }`,
        'keys/index': `export * from './all';`,
        'app.module': shop(
          'this.config.getOrThrow<boolean>(Key.Sale)',
          '',
          `import { Key } from './keys';`,
        ),
      },
      'SALE is typed',
    ],
    [
      'a getter of a subclass of the service',
      shop(
        '1',
        '',
        `@Injectable() export class Settings extends ConfigService { get sale(): boolean { return this.get('SALE'); } }`,
      ),
      'SALE is typed',
    ],
    [
      'a helper that casts',
      shop(`flag('SALE_ENABLED')`, '', 'const flag = (name: string) => !!process.env[name];'),
      'SALE_ENABLED is text',
    ],
    [
      'a namespace that passes the text on',
      shop(
        `this.config.get<boolean>('shop.sale')`,
        `{ load: [registerAs('shop', () => ({ sale: process.env.SALE || false }))] }`,
      ),
      'shop.sale is typed',
    ],
    [
      'the factory of another module',
      `@Module({ imports: [ConfigModule.forRoot(), TypeOrmModule.forRootAsync({ inject: [ConfigService],
        useFactory: (c: ConfigService) => ({ synchronize: c.get<boolean>('DB_SYNC', false) }) })] }) export class AppModule {}`,
      'DB_SYNC is typed',
    ],
    [
      'a test of what the example file shows to be a flag, once for all its places',
      {
        'app.module': shop('process.env.SALE ? 1 : !process.env.SALE'),
        '.env.example': 'SALE=false',
      },
      'tested like a boolean',
    ],
    ['a comparison with true', shop(`this.config.get('SALE') === true`), 'never equals'],
    [
      'a class of variables under implicit conversion',
      shop(
        '1',
        '{ validate }',
        `import { plainToInstance } from 'class-transformer';
        class Variables { @IsBoolean() SALE: boolean; }
        function validate(all) { const made = plainToInstance(Variables, all, { enableImplicitConversion: true }); return made; }`,
      ),
      'SALE=false gives true',
    ],
    [
      'a composed decorator',
      notes(
        '@Flag() old: boolean;',
        '{ transform: true }',
        'Query',
        'const Flag = () => applyDecorators(IsBoolean(), Type(() => Boolean));',
      ),
      '@Flag() turns',
    ],
    [
      'a transform that casts',
      notes('@Transform(({ value }) => !!value) old: boolean;', '{ transform: true }'),
      '@Transform() turns',
    ],
    [
      'a property that is never converted',
      notes('@IsBoolean() old: boolean;', '{ transform: true }'),
      'rejects every request',
    ],
  ],
  innocent: [
    [
      'a test for presence before the text is compared',
      shop('on', '', `let on; if (process.env.SALE) on = process.env.SALE === 'true';`),
    ],
    ['a flag that a service makes text of', handedOn(`String(old) === '1'`)],
    ['a flag that a service compares with a number', handedOn('old == 1')],
    [
      'a test for presence',
      shop(
        '!!process.env.REDIS_URL && Boolean(process.env.SSL_CERT) && (process.env.PROXY ? 1 : 0)',
      ),
    ],
    [
      'a typed read that is compared as text',
      shop(`String(this.config.get<boolean>('SALE')) === 'true'`),
    ],
    [
      'a key that a factory converts',
      shop(
        `this.config.get<boolean>('SALE')`,
        `{ load: [() => ({ SALE: process.env.SALE === 'true' })] }`,
      ),
    ],
    [
      'a validator that cannot be read',
      shop(
        `this.config.get<boolean>('SALE')`,
        '{ validate }',
        `import { validate } from 'elsewhere';`,
      ),
    ],
    ['a body, which has real booleans', notes('@IsBoolean() old: boolean;', IMPLICIT, 'Body')],
    [
      'a transform of the text',
      notes(`@Transform(({ value }) => value === 'true') old: boolean;`, '{ transform: true }'),
    ],
    [
      'a single flag under transform',
      { 'app.module': flag(), main: `app.useGlobalPipes(new ValidationPipe(${IMPLICIT}))` },
    ],
  ],
});
