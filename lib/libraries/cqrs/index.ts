import type { Base } from '../aspects/bases';
import type { Library } from '../library';
import { bareOr, classesOf } from '../modules';

const BUSES = ['CommandBus', 'QueryBus', 'EventBus', 'EventPublisher', 'UnhandledExceptionBus'];

const optionsAt = (index: number): Base => ({ injects: { [index]: undefined }, optional: [index] });

export const cqrs: Library = {
  packages: {
    '@nestjs/cqrs': {
      bases: {
        CommandBus: optionsAt(1),
        QueryBus: optionsAt(1),
        EventBus: optionsAt(3),
        UnhandledExceptionBus: optionsAt(0),
      },
      classes: BUSES,
      modules: bareOr('CqrsModule', 'forRoot', classesOf('@nestjs/cqrs', BUSES), true),
      entryClasses: {
        CommandHandler: { kind: 'command', method: 'execute' },
        QueryHandler: { kind: 'query', method: 'execute' },
        EventsHandler: { kind: 'cqrs-event', method: 'handle' },
      },
      listensTo: { EventsHandler: (args) => args.filter(({ kind }) => kind !== 'object') },
      rootModule: { class: 'CqrsModule', written: 'CqrsModule' },
      discovers: { Saga: 'saga' },
      whenRequestScoped: {
        Saga: {
          0: { outcome: (owner) => `CqrsModule refuses the sagas of ${owner}`, fatal: true },
        },
      },
      dispatchers: [
        { kind: 'command', classes: ['CommandBus'], methods: ['execute'] },
        { kind: 'query', classes: ['QueryBus'], methods: ['execute'] },
        {
          kind: 'cqrs-event',
          classes: ['EventBus', 'AggregateRoot'],
          methods: ['publish', 'apply'],
        },
        { kind: 'cqrs-event', classes: ['EventBus'], methods: ['publishAll'], takesList: true },
      ],
      attachMethods: ['register', 'registerSagas', 'bind'],
      importFor: () => 'CqrsModule',
      copyLacks: 'knows no handlers',
      returns: { promise: [/^(?:Command|Query)Bus\.execute$/] },
    },
  },
};
