import { describeLibrary, FACTORY } from '../../../test/support/library';
import { nestjsI18n } from '.';

const RESOLVERS = 'resolvers: [lib0.AcceptLanguageResolver]';

describeLibrary(nestjsI18n, {
  'nestjs-i18n': {
    modules: [
      `I18nModule.forRoot({ fallbackLanguage: 'en', loaderOptions: { path: '.' }, ${RESOLVERS} })`,
      `I18nModule.forRootAsync({ ${RESOLVERS}, ${FACTORY} })`,
    ],
  },
});
