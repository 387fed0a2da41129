import type { Library } from '../library';

export const rxjs: Library = {
  packages: {
    rxjs: { collections: true, returns: { promise: [/^(?:first|last)ValueFrom$/] } },
  },
};
