import type { Library } from '../library';

export const websockets: Library = {
  packages: {
    '@nestjs/websockets': {
      entryPoints: { SubscribeMessage: 'websocket' },
      hosts: { SubscribeMessage: 'WebSocketGateway' },
      discovers: { WebSocketGateway: 'gateway' },
      whenRequestScoped: {
        WebSocketGateway: {
          0: {
            outcome: (owner) => `The handlers of ${owner} run without its dependencies`,
            hooks: ['afterInit', 'handleConnection', 'handleDisconnect'],
          },
          12: undefined,
        },
      },
      injectables: ['WebSocketGateway'],
      singleDecorators: ['SubscribeMessage', 'WebSocketGateway'],
      pipedParameters: ['MessageBody'],
    },
  },
};
