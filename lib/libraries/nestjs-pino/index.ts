import type { Library } from '../library';
import { classesOf, gives, withAsync } from '../modules';

const PARAMS = 'pino-params';
const LOGGERS = ['Logger', 'NativeLogger'];
const CLASSES = [...LOGGERS, 'PinoLogger'];

export const nestjsPino: Library = {
  packages: {
    'nestjs-pino': {
      // `@InjectPinoLogger()` is left out: its token is provided if the class loads before `forRoot()` runs.
      keepsToItself: true,
      classes: CLASSES,
      constants: { PARAMS_PROVIDER_TOKEN: PARAMS },
      bases: {
        Logger: { injects: { 1: PARAMS } },
        NativeLogger: { injects: { 1: PARAMS } },
        PinoLogger: { injects: { 0: PARAMS } },
      },
      modules: {
        LoggerModule: () => ({
          exports: classesOf('nestjs-pino', LOGGERS),
          global: true,
          needs: PARAMS,
        }),
        ...withAsync(
          'LoggerModule.forRoot',
          gives([...classesOf('nestjs-pino', CLASSES), PARAMS], true),
        ),
      },
      importFor: () => 'LoggerModule.forRoot()',
      secondSetUp: 'every request is logged twice',
    },
  },
};
