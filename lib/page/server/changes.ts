import { statSync } from 'node:fs';
import * as path from 'node:path';
import { BASELINE_FILE } from '../../engine/config/baseline';
import { CONFIG_FILE_NAMES } from '../../engine/config/load';
import type { FileChange } from '../protocol';

const SETTINGS = [...CONFIG_FILE_NAMES, BASELINE_FILE, 'package.json', 'tsconfig.json'];
const LOOK_EVERY_MS = 1000;

/** Finds the input of a scan that changed last. It looks only when asked, and holds nothing open. */
export class ChangeTracker {
  private readonly settings: readonly string[];
  /** When each file that was ever there was saved, or first missed. */
  private readonly seen = new Map<string, { readonly at: number; readonly isGone?: true }>();
  private lookedAt = 0;
  private last?: FileChange;

  constructor(
    private readonly directory: string,
    configFile?: string,
  ) {
    this.settings = SETTINGS.map((name) => path.join(directory, name)).concat(configFile ?? []);
  }

  latest(sources: readonly string[]): FileChange | undefined {
    if (Date.now() - this.lookedAt < LOOK_EVERY_MS) return this.last;
    this.last = undefined;
    for (const file of [...this.settings, ...sources]) {
      const at = this.changedAt(file);
      // A time in the future is another clock's, and tells nothing.
      if (at <= (this.last?.at ?? 0) || at > Date.now()) continue;
      this.last = { file: path.relative(this.directory, file), at };
    }
    this.lookedAt = Date.now();
    return this.last;
  }

  private changedAt(file: string): number {
    try {
      this.seen.set(file, { at: Math.floor(statSync(file).mtimeMs) });
    } catch {
      const known = this.seen.get(file);
      if (known && !known.isGone) this.seen.set(file, { at: Date.now(), isGone: true });
    }
    return this.seen.get(file)?.at ?? 0;
  }
}
