import { describeLibrary } from '../../../test/support/library';
import { config } from '.';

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
