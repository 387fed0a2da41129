import { propertyOf } from '../../static/codebase/value';
import { elementsOf, mayBeOn } from '../arguments';
import type { Library } from '../library';
import { gives, withAsync } from '../modules';

const SERVICE = ['nestjs-cls', 'ClsService'] as const;

export const nestjsCls: Library = {
  packages: {
    'nestjs-cls': {
      keepsToItself: true,
      classes: ['ClsService'],
      tokens: { InjectCls: () => SERVICE },
      modules: {
        ClsModule: gives([SERVICE]),
        ...withAsync('ClsModule.forRoot', ([options]) => {
          // Proxy providers and plugins bring tokens of their own, for the whole app.
          const addsMore = ['proxyProviders', 'plugins'].some(
            (key) => elementsOf(propertyOf(options, key)).length > 0,
          );
          return addsMore
            ? { exports: [SERVICE, undefined], global: true }
            : { exports: [SERVICE], global: mayBeOn(options, 'global') };
        }),
      },
      importFor: () => 'ClsModule',
      // Every set-up shares one service.
      repeatable: true,
    },
    '@nestjs-cls/*': { keepsToItself: true },
  },
};
