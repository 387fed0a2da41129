import { describeLibrary } from '../../../test/support/library';
import { eventEmitter } from '.';

describeLibrary(eventEmitter, {
  '@nestjs/event-emitter': {
    modules: ['EventEmitterModule.forRoot()', 'EventEmitterModule.forRoot({ global: false })'],
  },
});
