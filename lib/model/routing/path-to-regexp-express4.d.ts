declare module 'path-to-regexp-express4' {
  export default function pathToRegexp(
    path: string,
    keys: { name: string | number }[],
    options: { end: boolean },
  ): RegExp;
}
