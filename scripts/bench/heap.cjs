// Preloaded into the language server: prints its live heap whenever the file BENCH_ASK is written.
const fs = require('node:fs');

// The process that was started only relays to the one that scans.
if (!process.argv.includes('lsp')) {
  fs.watch(process.env.BENCH_ASK, () => {
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    console.error(`heap ${(heapUsed + external) / 2 ** 20}`);
  }).unref();
}
