/** The file, or `file:` URL, of the code that called the function. */
export function callerOf(called: (...args: never[]) => unknown): string | undefined {
  const { prepareStackTrace } = Error;
  try {
    // Reading call sites costs nothing, where the text of a stack would load source maps.
    Error.prepareStackTrace = (_error, sites) => sites[0]?.getFileName();
    const trace: { stack?: unknown } = {};
    Error.captureStackTrace(trace, called);
    return typeof trace.stack === 'string' ? trace.stack : undefined;
  } catch {
    // Under --frozen-intrinsics.
    return undefined;
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  }
}
