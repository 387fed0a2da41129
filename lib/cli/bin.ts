#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { main } from './main';
import { flush } from './terminal';

let isOutputLost = false;

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no fault. A full disk is.
    if (error.code === 'EPIPE' || isOutputLost) return;
    isOutputLost = true;
    process.stderr.write(`Error: The output could not be written: ${error.message}\n`);
  });
}

// Stands if a custom rule waits for something that never comes, and Node leaves early.
process.exitCode = 1;

void main(process.argv.slice(2)).then(async (code) => {
  await flush();
  // Explicit, because a custom rule may have left a timer behind.
  process.exit(code || Number(isOutputLost));
});

// One scan ends before V8's costliest optimisations pay for themselves. This comes after the command
// is loaded, because Node's own modules lose their precompiled code with any flag.
if (!process.argv.includes('--watch')) {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--no-turbo-loop-peeling');
  setFlagsFromString('--semi-space-growth-factor=16');
  // Node 20 optimises each small function almost at once. Later versions do not know this flag.
  if (process.versions.v8.startsWith('11.3.')) {
    setFlagsFromString('--max-bytecode-size-for-early-opt=0');
  }
}
