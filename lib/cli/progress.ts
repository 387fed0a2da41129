import type { ScanProgress } from '../engine/config/options';
import { isInteractive } from './terminal';

/** A scan that ends sooner shows nothing. */
const QUIET_MS = 300;
const FRAME_MS = 80;
const BAR_WIDTH = 24;

export interface Progress {
  show(text: string): void;
  update(progress: ScanProgress): void;
  clear(): void;
}

/** One line on stderr that redraws itself. It is silent anywhere but on a terminal. */
export function createProgress(): Progress {
  const isShown = isInteractive(process.stderr);
  let isDrawn = false;
  let nextFrame: number | undefined;

  const show = (text: string): void => {
    if (!isShown || (!text && !isDrawn)) return;
    process.stderr.write(`\r\u001b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
    isDrawn = text !== '';
  };

  return {
    show,
    update({ done, total }) {
      if (!isShown) return;
      const now = performance.now();
      nextFrame ??= now + QUIET_MS;
      if (now < nextFrame && !(isDrawn && done === total)) return;
      nextFrame = now + FRAME_MS;
      const bar = '='.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH);
      show(done < total ? `Reading [${bar}] ${done}/${total} files` : 'Running the rules…');
    },
    clear() {
      show('');
      nextFrame = undefined;
    },
  };
}
