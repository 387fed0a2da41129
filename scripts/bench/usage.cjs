// Preloaded into each measured process, to tell the benchmark what it used.
const fs = require('node:fs');

if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => fs.writeSync(3, JSON.stringify(process.resourceUsage())));
}
