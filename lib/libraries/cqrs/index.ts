import type { Library } from '../library';
import { bareOr, classesOf } from '../modules';

const BUSES = ['CommandBus', 'QueryBus', 'EventBus', 'EventPublisher', 'UnhandledExceptionBus'];

export const cqrs: Library = {
  packages: {
    '@nestjs/cqrs': {
      classes: BUSES,
      modules: bareOr('CqrsModule', 'forRoot', classesOf('@nestjs/cqrs', BUSES), true),
      entryClasses: {
        CommandHandler: { kind: 'command', method: 'execute' },
        QueryHandler: { kind: 'query', method: 'execute' },
        EventsHandler: { kind: 'cqrs-event', method: 'handle' },
      },
      listensTo: { EventsHandler: (args) => args.filter(({ kind }) => kind !== 'object') },
      importFor: () => 'CqrsModule',
      copyLacks: 'knows no handlers',
      returns: { promise: [/^(?:Command|Query)Bus\.execute$/] },
    },
  },
};
