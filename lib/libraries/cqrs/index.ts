import type { Library } from '../library';
import { bareOr, classesOf } from '../modules';

const BUSES = ['CommandBus', 'QueryBus', 'EventBus', 'EventPublisher', 'UnhandledExceptionBus'];

export const cqrs: Library = {
  packages: {
    '@nestjs/cqrs': {
      classes: BUSES,
      modules: bareOr('CqrsModule', 'forRoot', classesOf('@nestjs/cqrs', BUSES), true),
      importFor: () => 'CqrsModule',
      copyLacks: 'knows no handlers',
      returns: { promise: [/^(?:Command|Query)Bus\.execute$/] },
    },
  },
};
