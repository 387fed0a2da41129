import { mayBeOn } from '../arguments';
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
      leavesMethodsAlone: true,
      readinessMethods: ['waitUntilReady'],
      secondSetUp: 'there are two emitters that each attach every listener',
      returns,
    },
    eventemitter2: {
      classes: ['EventEmitter2'],
      emitters: ['EventEmitter2'],
      emitMethods: ['emit', 'emitAsync'],
      importFor: () => 'EventEmitterModule.forRoot()',
      copyLacks: 'has no listeners',
      returns,
    },
  },
};
