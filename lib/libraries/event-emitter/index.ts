import { mayBeOn } from '../arguments';
import type { Library } from '../library';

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
    },
    eventemitter2: {
      classes: ['EventEmitter2'],
    },
  },
};
