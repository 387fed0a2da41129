import type { Library } from '../library';
import { classesOf, gives } from '../modules';
import { COMMON, ROUTE_DECORATORS, ROUTE_METHODS } from './decorators';

const DISCOVERY = ['DiscoveryService', 'MetadataScanner'];
const TOKENS = ['APP_GUARD', 'APP_PIPE', 'APP_FILTER', 'APP_INTERCEPTOR', 'REQUEST', 'INQUIRER'];

export const nest: Library = {
  packages: {
    '@nestjs/*': {
      keepsToItself: true,
      plainDecorators: true,
      addsNoColumns: true,
      leavesClassesToNest: true,
      hasInjectDecorators: true,
    },
    [COMMON]: {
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
        DefaultValuePipe: 'gives-default',
        ClassSerializerInterceptor: 'serializes',
        '*': 'other',
      },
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
    },
    '@nestjs/platform-express': { enhancers: { '*': 'parses-uploads' } },
    '@nestjs/platform-fastify': { routeConstraints: ['RouteConstraints'] },
  },
};
