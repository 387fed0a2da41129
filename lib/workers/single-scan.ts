// Settings for a process that ends after one scan. docs/performance.md says what they gain.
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
}
