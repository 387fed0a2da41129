import { Server, Socket } from 'node:net';

/**
 * Some apps create a database client or a metrics server as their files load. Here such a client
 * waits for ever and such a server never listens, so the scan touches neither.
 */
export function cutOffNetwork(): { readonly wasTried: boolean } {
  const state = { wasTried: false };
  Socket.prototype.connect = function (this: Socket): Socket {
    state.wasTried = true;
    // Writes queue up while a socket is connecting, where they would otherwise fail.
    return Object.assign(this, { connecting: true });
  };
  Server.prototype.listen = function (this: Server): Server {
    return this;
  };
  return state;
}
