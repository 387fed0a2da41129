import { describeExamples } from '../../../test/support/example';
import { describeSpecSymptom, specOf } from '../../../test/support/specs';
import { testAppMatchesMain as rule } from './rule';

const PIPE = 'app.useGlobalPipes(new ValidationPipe());';
const APP = {
  'app.module': `export class Tip { @IsInt() cents: number; }
    @Controller() export class Tips { @Post() add(@Body() tip: Tip) {} }
    @Module({ controllers: [Tips] }) export class AppModule {}`,
  main: PIPE,
};
const COMPILE = 'await Test.createTestingModule({ imports: [AppModule] }).compile()';
const SEND = `require('supertest')(app.getHttpServer()).post('/').send({ cents: 'x' })`;

describe.each([
  ['no pipe', 'await app.init();', `${PIPE} await app.init();`],
  ['a pipe after init()', `await app.init(); ${PIPE}`, `${PIPE} await app.init();`],
])('%s', (_, setUp, cure) => {
  describeSpecSymptom(rule, 'a bad body that is accepted', {
    broken: {
      ...APP,
      'a.spec': specOf(`const app = (${COMPILE}).createNestApplication(); ${setUp}
        const { status } = await ${SEND}; await app.close(); return status;`),
    },
    finding: 'does not run main.ts, so this app lacks the global ValidationPipe',
    remedy: [[setUp, cure]],
    symptom: 201,
    cured: 400,
  });
});

const TEST = `import { Test } from '@nestjs/testing';`;
const e2e = (setUp: string, more = {}, test = SEND) => ({
  ...APP,
  'test/a.e2e-spec': `${TEST} describe('a', () => {
    let app;
    beforeAll(async () => { const module = ${COMPILE}; app = module.createNestApplication(); ${setUp}; await app.init(); });
    it('b', () => { expect(app).toBeDefined(); return ${test}; });
  });`,
  ...more,
});
const SHARED = { setup: `export function setUp(app) { ${PIPE} }`, main: 'setUp(app)' };

describeExamples(rule, {
  guilty: [
    ['a set-up function that only the entry file calls', e2e('', SHARED), 'ValidationPipe'],
    [
      'one pipe of two',
      e2e(PIPE, {
        trim: 'export class Trim { transform(value) { return value; } }',
        main: 'app.useGlobalPipes(...[new Trim(), new ValidationPipe()])',
      }),
      'lacks the global Trim,',
    ],
    [
      'an app that a helper makes for a top-level variable',
      {
        ...APP,
        'test/start': `${TEST} export const start = async () => (${COMPILE}).createNestApplication().init();`,
        'test/a.e2e-spec': `let app; beforeAll(async () => { app = await start(); }); it('a', () => ${SEND});`,
      },
      'ValidationPipe',
    ],
    [
      'one controller on Fastify',
      {
        ...APP,
        'a.spec': `${TEST} it('a', () => Test.createTestingModule({ controllers: [Tips] }).compile().then(async (module) => {
          const app = module.createNestApplication(new FastifyAdapter()); await app.init();
          return app.inject({ method: 'POST', url: '/' }); }));`,
      },
      'ValidationPipe',
    ],
  ],
  innocent: [
    ['the same pipe', e2e(PIPE)],
    ['a shared set-up function', e2e('setUp(app)', SHARED)],
    ['set-up by a package', e2e(`require('kit').configure(app)`)],
    ['a test that sends nothing', e2e('', {}, `fetch('/health')`)],
    ['a pipe under a condition', e2e('', { main: `if (process.env.STRICT) ${PIPE}` })],
    [
      'a pipe that a module provides',
      e2e('', {
        'app.module': APP['app.module'].replace(
          '[Tips]',
          '[Tips], providers: [{ provide: APP_PIPE, useClass: ValidationPipe }]',
        ),
      }),
    ],
    [
      'a top-level function that reaches a top-level app',
      {
        ...APP,
        'a.spec': `${TEST} let app; function setUp() { ${PIPE} }
          it('a', async () => { app = (${COMPILE}).createNestApplication(); setUp(); await app.init(); await ${SEND}; });`,
      },
    ],
  ],
});
