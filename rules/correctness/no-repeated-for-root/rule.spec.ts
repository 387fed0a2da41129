import { testRule } from '../../../lib/engine/rule-tester';
import { appFiles, describeWiring, root } from '../../../test/support/wiring-cases';
import { noRepeatedForRoot } from './rule';

const twice = (call) =>
  `@Module({ imports: [${call}] }) class Feature {}` + root(`imports: [Feature, ${call}]`);

describeWiring(noRepeatedForRoot, {
  guilty: [
    [
      'the scheduler',
      twice('ScheduleModule.forRoot()'),
      'ScheduleModule.forRoot() is called in AppModule and again in Feature, so every scheduled job runs twice',
    ],
    ['the event emitter', twice('EventEmitterModule.forRoot()'), 'two emitters'],
    [
      "a project's module with a start-up hook",
      '@Injectable() class Pool { onModuleInit() {} } @Module({}) class Db { static forRoot() { return { module: Db, providers: [Pool], exports: [Pool] }; } }' +
        twice('Db.forRoot()'),
      'Pool.onModuleInit() runs twice',
    ],
  ],
  innocent: [
    [
      'one call that is imported twice',
      'const schedule = ScheduleModule.forRoot();' + twice('schedule'),
    ],
    ['the config module', twice('ConfigModule.forRoot({ isGlobal: true })')],
    ['a module that is made for each feature', twice('JwtModule.register({})')],
  ],
});

it.each([
  ['the same connection', `TypeOrmModule.forRoot({ type: 'postgres' })`, 1],
  ['a named connection', `TypeOrmModule.forRoot({ name: 'audit' })`, 0],
  ['computed options', 'TypeOrmModule.forRoot(JSON.parse(process.env.DB))', 0],
])('judges a second TypeORM root with %s', async (_, second, count) => {
  const code =
    `import { TypeOrmModule } from '@nestjs/typeorm';` +
    root(`imports: [TypeOrmModule.forRoot({}), ${second}]`);
  expect(await testRule(noRepeatedForRoot, appFiles(code))).toHaveLength(count);
});

it('knows that Nest 10 merges equal calls', async () => {
  const manifest = JSON.stringify({ dependencies: { '@nestjs/core': '^10.0.0' } });
  expect(
    await testRule(noRepeatedForRoot, {
      ...appFiles(twice('ScheduleModule.forRoot()')),
      'package.json': manifest,
    }),
  ).toEqual([]);
});
