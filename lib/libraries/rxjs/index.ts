import type { Library } from '../library';

export const rxjs: Library = {
  packages: {
    rxjs: {
      collections: true,
      plumbing: true,
      returns: { promise: [/^(?:first|last)ValueFrom$/] },
    },
  },
};
