import { describeLibrary } from '../../../test/support/library';
import { config } from '.';
import { settings } from './settings';

describeLibrary(
  config,
  {
    '@nestjs/config': {
      modules: [
        'ConfigModule',
        'ConfigModule.forRoot()',
        'ConfigModule.forRoot({ isGlobal: true, load: [database, () => ({})] })',
        'ConfigModule.forFeature(database)',
      ],
      tokens: [`getConfigToken('database')`],
    },
  },
  `import { registerAs } from '@nestjs/config';
  const database = registerAs('database', () => ({}));`,
);

it('has the methods that read and load settings', () => {
  const { service, getters, setter, root, feature, namespace } = settings;
  const exported = require(settings.package);
  const members = [
    ...[...Object.keys(getters), setter].map((name) => exported[service].prototype[name]),
    ...[root, feature].map((name) => name.split('.').reduce((it, key) => it[key], exported)),
    exported[namespace.make]('a', () => ({}))[namespace.provide],
  ];
  expect(members).toEqual(members.map(() => expect.any(Function)));
});
