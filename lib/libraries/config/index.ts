import { libraryNameOf, propertyOf, stringOf, type Value } from '../../static/codebase/value';
import { elementsOf, mayBeOn } from '../arguments';
import type { TokenSpec } from '../aspects/wiring';
import type { Library } from '../library';
import { spelling } from '../spelling';

const SERVICE: TokenSpec = ['@nestjs/config', 'ConfigService'];
const NAMESPACE = spelling('CONFIGURATION(', ')');

function configToken([namespace]: readonly (Value | undefined)[]): TokenSpec {
  return NAMESPACE.tokenFor(stringOf(namespace));
}

/** The `KEY` of a `registerAs(...)` result. */
function namespaceToken(factory: Value): TokenSpec {
  const isNamespaced =
    factory.kind === 'call' && libraryNameOf(factory, '@nestjs/config') === 'registerAs';
  return isNamespaced ? configToken([factory.args[0]?.value]) : undefined;
}

function namespacesOf(factories: readonly Value[]): TokenSpec[] {
  return factories.filter(({ kind }) => kind !== 'function').map(namespaceToken);
}

export const config: Library = {
  packages: {
    '@nestjs/config': {
      bases: { ConfigService: { injects: { 0: 'CONFIGURATION_TOKEN' }, optional: [0] } },
      classes: ['ConfigService'],
      tokens: { getConfigToken: configToken, 'registerAs().KEY': configToken },
      modules: {
        ConfigModule: () => ({ exports: [SERVICE] }),
        'ConfigModule.forRoot': ([options]) => ({
          global: mayBeOn(options, 'isGlobal'),
          exports: [SERVICE, ...namespacesOf(elementsOf(propertyOf(options, 'load')))],
        }),
        'ConfigModule.forFeature': (factories) => ({
          exports: [SERVICE, ...namespacesOf(factories)],
        }),
      },
      conditionalImports: ['ConditionalModule.registerWhen'],
      importFor(token) {
        const name = NAMESPACE.nameIn(token);
        return name === undefined
          ? 'ConfigModule'
          : `ConfigModule.forFeature() with the '${name}' namespace`;
      },
      repeatable: true,
      fitsNest11: { 0: false, 4: true },
    },
  },
};
