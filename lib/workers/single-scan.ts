// Settings for a process that ends after one scan. docs/performance.md says what they gain.
import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** Call it once the command is loaded: Node's own modules lose their precompiled code with any flag. */
export function tuneForSingleScan(): void {
  // The scan ends before V8's costliest optimisations pay for themselves.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--no-turbo-loop-peeling');
  setFlagsFromString('--semi-space-growth-factor=16');
  // Node 20 optimises each small function almost at once. Later versions do not know this flag.
  if (process.versions.v8.startsWith('11.3.')) {
    setFlagsFromString('--max-bytecode-size-for-early-opt=0');
  }
  if (process.platform === 'linux') lowerOtherThreads();
}

/** V8 optimises on four threads, which take turns with the scan on a CI runner's two cores. */
function lowerOtherThreads(): void {
  try {
    const lower = Math.min(getPriority() + 10, 19);
    for (const thread of readdirSync('/proc/self/task').map(Number)) {
      if (thread !== process.pid) setPriority(thread, lower);
    }
  } catch {
    // A sandbox may refuse either. The scan is then a little slower.
  }
}
