import type { Library } from '../library';

export const websockets: Library = {
  packages: {
    '@nestjs/websockets': {
      entryPoints: { SubscribeMessage: 'websocket' },
      injectables: ['WebSocketGateway'],
      singleDecorators: ['WebSocketGateway'],
      pipedParameters: ['MessageBody'],
    },
  },
};
