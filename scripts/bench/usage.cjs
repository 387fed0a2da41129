// Preloaded into each measured process, to tell the benchmark what it used.
const fs = require('node:fs');

function usage() {
  const reported = process.resourceUsage();
  if (process.platform !== 'linux') return reported;
  // There, maxRSS starts from the size of the parent, which may be the larger.
  const [, peak] = /^VmHWM:\s*(\d+) kB/m.exec(fs.readFileSync('/proc/self/status', 'utf8'));
  return { ...reported, maxRSS: Number(peak) };
}

if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => fs.writeSync(3, JSON.stringify(usage())));
}
