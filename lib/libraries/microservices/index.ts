import { propertyOf, stringOf, type Value } from '../../static/codebase/value';
import { elementsOf, mayBeOn, nameOr } from '../arguments';
import type { ListensTo } from '../aspects/entry-points';
import type { LibraryModule } from '../aspects/wiring';
import type { Library } from '../library';
import { withAsync } from '../modules';

function clientsOf([options]: readonly Value[]): LibraryModule {
  const isList = options?.kind === 'array';
  const clients = elementsOf(isList ? options : propertyOf(options, 'clients'));
  return {
    global: !isList && mayBeOn(options, 'isGlobal'),
    exportsOptionClasses: true,
    exports: clients.map((client) => stringOf(propertyOf(client, 'name'))),
  };
}

const CLIENTS = [
  'ClientProxy',
  'ClientKafka',
  'ClientMqtt',
  'ClientNats',
  'ClientRedis',
  'ClientRMQ',
  'ClientTCP',
];

const procedure: ListensTo = ([service, given], method) => {
  const name = nameOr(method.charAt(0).toUpperCase() + method.slice(1), given);
  return [name && [stringOf(service), name].filter(Boolean).join('.')];
};

export const microservices: Library = {
  packages: {
    '@nestjs/microservices': {
      coldMethods: [[/^Client(?!Grpc)/, ['send']]],
      constants: { CONTEXT: 'REQUEST' },
      modules: withAsync('ClientsModule.register', clientsOf),
      entryPoints: {
        MessagePattern: 'message',
        EventPattern: 'event',
        GrpcMethod: 'message',
        GrpcStreamMethod: 'message',
        GrpcStreamCall: 'message',
      },
      listensTo: { GrpcMethod: procedure, GrpcStreamMethod: procedure, GrpcStreamCall: procedure },
      dispatchers: [
        { kind: 'message', classes: CLIENTS, methods: ['send'] },
        { kind: 'event', classes: CLIENTS, methods: ['emit'] },
      ],
      pipedParameters: ['Payload'],
    },
  },
};
