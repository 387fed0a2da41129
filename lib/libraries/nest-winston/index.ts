import type { Library } from '../library';
import { gives } from '../modules';

const LOGGERS = { WINSTON_MODULE_PROVIDER: 'winston', WINSTON_MODULE_NEST_PROVIDER: 'NestWinston' };
const OPTIONS = 'WinstonModuleOptions';

export const nestWinston: Library = {
  packages: {
    'nest-winston': {
      keepsToItself: true,
      constants: LOGGERS,
      modules: {
        WinstonModule: gives([], true),
        'WinstonModule.forRoot': gives(Object.values(LOGGERS), true),
        'WinstonModule.forRootAsync': gives([...Object.values(LOGGERS), OPTIONS], true),
      },
      importFor: () => 'WinstonModule.forRoot()',
    },
  },
};
