#!/usr/bin/env node
import { main } from './main';
import { setV8Flags } from '../workers/v8-flags';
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

setV8Flags();
