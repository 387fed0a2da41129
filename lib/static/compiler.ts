import type * as TsMorph from 'ts-morph';

export type { ts as TS } from 'ts-morph';

/** ts-morph takes half a second to load, so nothing imports it by value: this is the one way in. */
export function tsMorph(): typeof TsMorph {
  return require('ts-morph') as typeof TsMorph;
}

/** The very module that ts-morph would load, without the wrappers, which take half as long again. */
function loadCompiler(): typeof TsMorph.ts {
  try {
    const paths = [require.resolve('ts-morph')];
    const file = require.resolve('@ts-morph/common/dist/typescript.js', { paths });
    return require(file) as typeof TsMorph.ts;
  } catch {
    // In a bundle, or with a ts-morph that keeps it elsewhere.
    return tsMorph().ts;
  }
}

/**
 * The TypeScript compiler that ts-morph bundles, loaded on first use. Do not touch it at a file's
 * top level, or a fully cached scan would pay for it.
 */
export const wholeCompiler: typeof TsMorph.ts = Object.create(
  new Proxy(
    {},
    {
      get(_target, key): unknown {
        const compiler = loadCompiler();
        Object.setPrototypeOf(wholeCompiler, null);
        Object.assign(wholeCompiler, compiler);
        return Reflect.get(compiler, key);
      },
    },
  ),
);

/**
 * The same, for parsing and for looking at nodes. In the engine's bundle, each `ts.name` is taken
 * from a copy of the parser alone, so write it that way and do not destructure `ts` itself.
 */
export const ts: typeof TsMorph.ts = wholeCompiler;
