import type { Library } from '../library';
import { classesOf, gives, withAsync } from '../modules';

const CLASSES = ['I18nService', 'I18nMiddleware'];
const CONSTANTS = {
  I18N_OPTIONS: 'I18nOptions',
  I18N_RESOLVERS: 'I18nResolvers',
  I18N_LANGUAGES: 'I18nLanguages',
};

export const nestjsI18n: Library = {
  packages: {
    'nestjs-i18n': {
      keepsToItself: true,
      plainDecorators: true,
      classes: CLASSES,
      constants: CONSTANTS,
      modules: withAsync(
        'I18nModule.forRoot',
        gives([...classesOf('nestjs-i18n', CLASSES), ...Object.values(CONSTANTS)], true),
      ),
      importFor: () => 'I18nModule.forRoot()',
      enhancers: { I18nValidationPipe: 'validates' },
    },
  },
};
