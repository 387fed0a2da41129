import type { Library } from '../library';
import { MAPPED_TYPES } from '../mapped-types';

export const swagger: Library = {
  packages: {
    '@nestjs/swagger': {
      handlerMarks: { ApiBearerAuth: 'promises-login' },
      apiDocs: {
        builder: 'DocumentBuilder',
        create: 'SwaggerModule.createDocument',
        serve: 'SwaggerModule.setup',
        defines: {
          addSecurity: [0],
          addBearerAuth: [1, 'bearer'],
          addBasicAuth: [1, 'basic'],
          addOAuth2: [1, 'oauth2'],
          addApiKey: [1, 'api_key'],
          addCookieAuth: [2, 'cookie'],
        },
        requires: {
          ApiSecurity: { name: [0], definedBy: 'addSecurity' },
          ApiBearerAuth: { name: [0, 'bearer'], definedBy: 'addBearerAuth' },
          ApiBasicAuth: { name: [0, 'basic'], definedBy: 'addBasicAuth' },
          ApiOAuth2: { name: [1, 'oauth2'], definedBy: 'addOAuth2' },
          ApiCookieAuth: { name: [0, 'cookie'], definedBy: 'addCookieAuth' },
          addSecurityRequirements: { name: [0], definedBy: 'addSecurity' },
        },
        addsServer: 'addServer',
        options: {
          modules: 'include',
          omitsPrefix: 'ignoreGlobalPrefix',
          servesBelowPrefix: 'useGlobalPrefix',
        },
        parameters: { param: 'ApiParam', query: 'ApiQuery' },
        excludes: ['ApiExcludeController', 'ApiExcludeEndpoint'],
        body: 'ApiBody',
        properties: ['ApiProperty', 'ApiPropertyOptional', 'ApiResponseProperty'],
        pluginFiles: /\.(?:dto|entity)\.ts$/,
        takesEnumAsTypeSince: '11.2.7',
      },
      leavesMethodsAlone: true,
      mappedTypes: MAPPED_TYPES,
      propertyDecorators: {
        documents: 'all',
        'hides-from-request': ['ApiHideProperty', 'ApiResponseProperty'],
      },
      onlyDocuments: true,
      servesPaths: true,
      onlyReadsApp: true,
      fitsNest11: { 0: false, 9: true },
    },
  },
};
