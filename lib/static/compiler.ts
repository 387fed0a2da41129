import type * as TsMorph from 'ts-morph';

export type { ts as TS } from 'ts-morph';

/** ts-morph takes half a second to load, so nothing imports it by value: this is the one way in. */
export function tsMorph(): typeof TsMorph {
  return require('ts-morph') as typeof TsMorph;
}

/**
 * The TypeScript compiler that ts-morph bundles, loaded on first use. Do not touch it at a file's
 * top level, or a fully cached scan would pay for it.
 */
export const ts: typeof TsMorph.ts = Object.create(
  new Proxy(
    {},
    {
      get(_target, key): unknown {
        const compiler = tsMorph().ts;
        Object.setPrototypeOf(ts, null);
        Object.assign(ts, compiler);
        return Reflect.get(compiler, key);
      },
    },
  ),
);
