import type { Library } from '../library';
import { classesOf, gives, withAsync } from '../modules';
import { ROUTE_DECORATORS, ROUTE_METHODS } from './decorators';
import { uploads } from './uploads';

const DISCOVERY = ['DiscoveryService', 'MetadataScanner'];
const TOKENS = ['APP_GUARD', 'APP_PIPE', 'APP_FILTER', 'APP_INTERCEPTOR', 'REQUEST', 'INQUIRER'];
const PIPES_WITH_OPTIONS =
  'ParseArray ParseBool ParseFile ParseFloat ParseInt ParseUUID StandardSchemaValidation Validation'.split(
    ' ',
  );
const OPTIONAL = { argument: 0, name: 'optional' };
const SERIALIZER = { injects: { 0: 'Reflector' }, optional: [1] };

export const nest: Library = {
  packages: {
    '@nestjs/*': {
      keepsToItself: true,
      plainDecorators: true,
      addsNoColumns: true,
      leavesClassesToNest: true,
      hasInjectDecorators: true,
    },
    '@nestjs/common': {
      bases: {
        ...Object.fromEntries(PIPES_WITH_OPTIONS.map((name) => [`${name}Pipe`, { optional: [0] }])),
        ParseEnumPipe: { optional: [1] },
        Logger: { optional: [0, 1] },
        ConsoleLogger: { optional: [0, 1] },
        ClassSerializerInterceptor: SERIALIZER,
        StandardSchemaSerializerInterceptor: SERIALIZER,
      },
      classes: ['Logger', 'ConsoleLogger'],
      entryPoints: Object.fromEntries([...ROUTE_METHODS.keys()].map((name) => [name, 'http'])),
      injectables: ['Injectable', 'Controller'],
      leavesMethodsAlone: true,
      propertyDecorators: {},
      singleDecorators: [
        ...ROUTE_DECORATORS,
        'Catch',
        'Controller',
        'Global',
        'Injectable',
        'Module',
      ],
      enhancers: {
        ValidationPipe: 'validates',
        ParseArrayPipe: 'validates-items',
        StandardSchemaValidationPipe: 'parses-parameter-schema',
        StandardSchemaSerializerInterceptor: 'serializes-by-schema',
        DefaultValuePipe: 'gives-default',
        ClassSerializerInterceptor: 'serializes',
        '*': 'other',
      },
      strictPipes: {
        ParseArrayPipe: OPTIONAL,
        ParseBoolPipe: OPTIONAL,
        ParseFloatPipe: OPTIONAL,
        ParseIntPipe: OPTIONAL,
        ParseUUIDPipe: OPTIONAL,
        ParseEnumPipe: { ...OPTIONAL, argument: 1 },
      },
      pipedParameters: [
        'Body',
        'Query',
        'Param',
        'createParamDecorator',
        'UploadedFile',
        'UploadedFiles',
        'RawBody',
      ],
      remedies: { Logger: 'Create it with new Logger(context) instead of injecting it.' },
      fitsNest11: { 0: false, 11: true },
    },
    '@nestjs/core': {
      classes: [
        ...DISCOVERY,
        'Reflector',
        'ModuleRef',
        'HttpAdapterHost',
        'ApplicationConfig',
        'ModulesContainer',
        'LazyModuleLoader',
      ],
      constants: Object.fromEntries(TOKENS.map((name) => [name, name])),
      modules: {
        DiscoveryModule: gives(classesOf('@nestjs/core', DISCOVERY)),
        'RouterModule.register': gives([]),
      },
      routeTrees: ['RouterModule.register'],
      enhancers: { BaseExceptionFilter: 'answers-http' },
      httpOnly: { BaseExceptionFilter: [] },
      importFor: (token) => (DISCOVERY.includes(token) ? 'DiscoveryModule' : undefined),
    },
    '@nestjs/platform-express': {
      enhancers: { '*': 'parses-uploads' },
      modules: {
        MulterModule: gives([]),
        ...withAsync('MulterModule.register', gives([uploads.moduleOptions])),
      },
      uploads,
      fitsNest11: { 0: false, 11: true },
    },
    '@nestjs/platform-fastify': {
      routeConstraints: ['RouteConstraints'],
      fitsNest11: { 0: false, 11: true },
    },
    '@nestjs/cli': { fitsNest11: { 0: false, 11: true } },
    '@nestjs/testing': {
      fitsNest11: { 0: false, 11: true },
      // The class that `createTestingModule()` makes.
      modules: { RootTestModule: gives([]) },
    },
    express: { fitsNest11: { 0: false, 5: true } },
    '@types/express': { fitsNest11: { 0: false, 5: true } },
    fastify: { fitsNest11: { 0: false, 5: true } },
  },
};
