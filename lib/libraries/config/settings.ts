import type { Dialect, Settings } from '../aspects/settings';

const joi: Dialect = {
  fields: ['object', 'keys', 'append', 'concat'],
  reshapes: ['rename', 'pattern', 'custom', 'fork', 'when'],
  isRequiredByDefault: false,
  requires: ['required', 'exist'],
  allowsAbsence: ['optional'],
  conditions: ['when'],
  defaults: ['default', 'failover'],
  text: ['string'],
  converts: ['custom'],
  booleans: ['boolean', 'bool'],
};

const zod: Dialect = {
  fields: ['object', 'looseObject', 'strictObject', 'extend', 'merge', 'and'],
  reshapes: ['transform', 'pipe', 'pick', 'omit', 'partial'],
  isRequiredByDefault: true,
  requires: ['nonoptional'],
  allowsAbsence: ['optional', 'nullish'],
  defaults: ['default', 'prefault', 'catch'],
  text: ['string', 'enum'],
  converts: ['transform', 'pipe'],
  booleans: ['boolean', 'stringbool', 'coerce.boolean'],
  casts: 'coerce.boolean',
};

export const settings: Settings = {
  package: '@nestjs/config',
  service: 'ConfigService',
  getters: { get: false, getOrThrow: true },
  setter: 'set',
  root: 'ConfigModule.forRoot',
  feature: 'ConfigModule.forFeature',
  namespace: { make: 'registerAs', provide: 'asProvider' },
  options: {
    factories: 'load',
    schema: 'validationSchema',
    validator: 'validate',
    skipsFile: 'ignoreEnvFile',
  },
  dialects: { joi, '@hapi/joi': joi, zod },
  otherLoaders: {
    // Prisma's client loads the file as it is imported.
    packages: /dotenv|^@prisma\/client|^env-schema|^custom-env/,
    commands: /dotenv|env-cmd|--env-?file|envFile|\bdoppler\b|\binfisical\b|\b(?:nx|bun) /,
  },
};
