import { booleanOf, isUndefined, propertyOf } from '../../static/codebase/value';
import { mayBeOn, nameOr } from '../arguments';
import type { Library } from '../library';

const returns = { promise: [/^EventEmitter2\.emitAsync$/] };

export const eventEmitter: Library = {
  packages: {
    '@nestjs/event-emitter': {
      classes: ['EventEmitterReadinessWatcher'],
      reexports: { EventEmitter2: 'eventemitter2' },
      modules: {
        'EventEmitterModule.forRoot': ([options]) => ({
          global: mayBeOn(options, 'global', true),
          exports: [
            ['eventemitter2', 'EventEmitter2'],
            ['@nestjs/event-emitter', 'EventEmitterReadinessWatcher'],
          ],
        }),
      },
      entryPoints: { OnEvent: 'listener' },
      rootModule: {
        class: 'EventEmitterModule',
        methods: ['forRoot'],
        written: 'EventEmitterModule.forRoot()',
      },
      matching([options]) {
        const wildcard = propertyOf(options, 'wildcard');
        return {
          wildcard: isUndefined(wildcard) ? false : booleanOf(wildcard),
          delimiter: nameOr('.', propertyOf(options, 'delimiter')),
        };
      },
      leavesMethodsAlone: true,
      readinessMethods: ['waitUntilReady'],
      readinessWatcher: 'EventEmitterReadinessWatcher',
      listenerLoader: 'EventEmitterModule',
      secondSetUp: 'there are two emitters that each attach every listener',
      returns,
    },
    eventemitter2: {
      classes: ['EventEmitter2'],
      emitters: ['EventEmitter2'],
      emitMethods: ['emit', 'emitAsync'],
      dispatchers: [
        { kind: 'listener', classes: ['EventEmitter2'], methods: ['emit', 'emitAsync'] },
      ],
      importFor: () => 'EventEmitterModule.forRoot()',
      copyLacks: 'has no listeners',
      returns,
    },
  },
};
