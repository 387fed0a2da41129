import { setFlagsFromString } from 'node:v8';

/**
 * For a process that is the doctor's alone. docs/performance.md says what they gain. Call it once
 * the command is loaded: Node's own modules lose their precompiled code with any flag.
 */
export function setV8Flags(): void {
  // A scan runs much code briefly, so V8's costliest optimisations do not pay for themselves.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--no-turbo-loop-peeling');
  setFlagsFromString('--semi-space-growth-factor=16');
  // Node 20 optimises each small function almost at once. Later versions do not know this flag.
  if (process.versions.v8.startsWith('11.3.')) {
    setFlagsFromString('--max-bytecode-size-for-early-opt=0');
  }
}
