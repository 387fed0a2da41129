import { describeExamples } from '../../../test/support/example';
import { describeSpecSymptom, specOf } from '../../../test/support/specs';
import { noIncompleteTestingModule as rule } from './rule';

const APP = {
  clock: `@Injectable() export class Clock {}
    @Global() @Module({ providers: [Clock], exports: [Clock] }) export class ClockModule {}`,
  seats: `@Injectable() export class Seats { constructor(clock: Clock, @Inject('LIMIT') limit: number) {} }
    @Injectable() export class Gate { constructor(clock: Clock) {} canActivate() { return true; } }
    @UseGuards(Gate) @Controller() export class Door { @Get() open() {} }
    @Module({ providers: [Seats, { provide: 'LIMIT', useValue: 3 }] }) export class SeatsModule {}`,
  'app.module': `@Module({ imports: [ClockModule, SeatsModule], controllers: [Door] }) export class AppModule {}`,
};
const LIMIT = `{ provide: 'LIMIT', useValue: 1 }`;

function describeCompile(title: string, builder: string, finding, remedy: [string, string]) {
  describeSpecSymptom(rule, title, {
    broken: {
      ...APP,
      'a.spec': specOf(`await Test.createTestingModule${builder}.compile(); return 'compiled';`),
    },
    finding,
    remedy: [remedy],
    symptom: expect.stringContaining("Nest can't resolve dependencies"),
    cured: 'compiled',
  });
}

describeCompile(
  'all that is lacking at once',
  '({ providers: [Seats] })',
  "lacks Clock (for Seats) and 'LIMIT' (for Seats)",
  ['[Seats]', `[Seats, { provide: Clock, useValue: {} }, ${LIMIT}]`],
);
describeCompile(
  'an override of what is not there',
  `({ providers: [${LIMIT}, Seats] }).overrideProvider(Clock).useValue({})`,
  'does not add Clock',
  [', Seats]', ', Seats, Clock]'],
);
describeCompile(
  'a guard that is overridden as a provider',
  '({ controllers: [ Door ] }).overrideProvider(Gate).useValue({})',
  'Clock (for Gate)',
  ['overrideProvider', 'overrideGuard'],
);
describeCompile(
  'a provider that the imported module cannot see',
  '({ imports: [SeatsModule], providers: [ Clock ] })',
  'An imported module does not see',
  ['[ Clock ] })', '[] }).overrideProvider(Seats).useValue({})'],
);
describeCompile(
  'a mocker that passes a token over',
  `({ providers: [Seats] }).useMocker((token) => { if (token === 'LIMIT') return 1; })`,
  /lacks .*Clock \(for Seats\), so/,
  [`if (token === 'LIMIT') return 1`, 'return {}'],
);
describeCompile(
  'a module that is left in place',
  '({ imports: [SeatsModule] })',
  'Clock (for Seats)',
  ['[SeatsModule] })', '[SeatsModule] }).overrideModule(SeatsModule).useModule(ClockModule)'],
);

const TEST = `import { Test } from '@nestjs/testing';`;
const withSpec = (text: string, more = {}) => ({ ...APP, 'a.spec': `${TEST} ${text}`, ...more });
const inHook = (body: string, more = {}) =>
  withSpec(`describe('a', () => { beforeEach(async () => { ${body} }); });`, more);
const BARE = 'Test.createTestingModule({ providers: [Seats] })';

describeExamples(rule, {
  guilty: [
    [
      "an undescribed library's class along with the rest",
      inHook('await Test.createTestingModule({ providers: [Post] }).compile();', {
        post: `import { Courier } from 'courier'; @Injectable() export class Post { constructor(clock: Clock, courier: Courier) {} }`,
      }),
      'Clock (for Post) and Courier (for Post)',
    ],
    [
      'a repository, with the call that makes its token',
      inHook('await Test.createTestingModule({ providers: [Rows] }).compile();', {
        rows: `@Entity() export class Row {}
          @Injectable() export class Rows { constructor(@InjectRepository(Row) rows: Repository<Row>) {} }`,
      }),
      'provide: getRepositoryToken(Row)',
    ],
    [
      'a list that a helper compiles',
      inHook('await compile([Seats, ...fakes(Clock)]);', {
        'test/helper': `${TEST} export const fakes = (...all) => all.map((provide) => ({ provide, useValue: {} }));
          export async function compile(providers) { return Test.createTestingModule({ providers }).compile(); }`,
      }),
      "lacks 'LIMIT' (for Seats), so",
    ],
    [
      'a builder in a top-level variable, under another name',
      {
        ...APP,
        'tests/a.test': `import * as testing from '@nestjs/testing'; let builder;
          beforeAll(() => { builder = testing.Test.createTestingModule({ providers: [Seats, Clock] }); });
          it.each([1])('a', async () => { builder.overrideProvider(Clock).useValue({}); await builder.compile(); });`,
      },
      "'LIMIT' (for Seats)",
    ],
    [
      'an inherited constructor in a replacement class',
      withSpec(`@Injectable() class Fake extends Gate {}
        it('a', () => Test.createTestingModule({ providers: [${LIMIT}] }).overrideProvider('LIMIT').useClass(Fake).compile());`),
      'Clock (for Fake)',
    ],
    [
      "a factory's inject",
      inHook(
        `await Test.createTestingModule({ providers: [${LIMIT}] }).overrideProvider('LIMIT').useFactory({ factory: () => 1, inject: [ConfigService] }).compile();`,
      ),
      'lacks ConfigService',
    ],
  ],
  innocent: [
    [
      'the whole app',
      inHook('await Test.createTestingModule({ imports: [AppModule] }).compile();'),
    ],
    [
      "a library's mocker",
      inHook(`await ${BARE}.useMocker(require('auto-mock').createMock).compile();`),
    ],
    [
      'a class that the runner mocks',
      withSpec(`jest.mock('./seats'); it('a', () => ${BARE}.compile());`),
    ],
    [
      'a class behind a mocked barrel',
      withSpec(`vi.mock('./all'); it('a', () => ${BARE}.compile());`, {
        all: `export * from './seats';`,
      }),
    ],
    ['a failure that is expected', inHook(`await expect(${BARE}.compile()).rejects.toThrow();`)],
    [
      'a failure that is expected later',
      inHook(`const made = ${BARE}.compile(); await expect(made).rejects.toThrow();`),
    ],
    [
      'a skipped test',
      withSpec(`describe.skip('a', () => { it('b', () => ${BARE}.compile()); });`),
    ],
    [
      'a builder that a package gets',
      inHook(`const builder = ${BARE}; require('kit').fake(builder); await builder.compile();`),
    ],
    [
      'a computed list',
      inHook(
        `await Test.createTestingModule({ providers: [Seats, ...globalThis.fakes] }).compile();`,
      ),
    ],
    [
      'what the app lacks as well',
      inHook('await Test.createTestingModule({ imports: [AppModule] }).compile();', {
        'app.module': '@Module({ imports: [SeatsModule] }) export class AppModule {}',
      }),
    ],
  ],
});
