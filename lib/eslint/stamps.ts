import { statOf } from '../static/project/disk';

/** Looking at every stamp for every file would be quadratic. It gets this share of the time. */
const SHARE = 0.005;
/** What it may save up, so that a small project is looked at for each file. */
const MAX_CREDIT_MS = 30;

/** The state of each file and folder that a scan asked about, as of just before it did. */
export class Stamps {
  private readonly stamps = new Map<string, string>();
  private creditMs = MAX_CREDIT_MS;
  private askedAt = performance.now();

  readonly note = (path: string): void => {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  };

  has(path: string): boolean {
    return this.stamps.has(path);
  }

  get(path: string): string | undefined {
    return this.stamps.get(path);
  }

  clear(): void {
    this.stamps.clear();
  }

  /** Makes the next `haveChanged` look at all of them. */
  distrust(): void {
    this.creditMs = MAX_CREDIT_MS;
  }

  /** Looks at these paths, and at all others if there is time. */
  haveChanged(paths: readonly string[]): boolean {
    const now = performance.now();
    this.creditMs = Math.min(this.creditMs + (now - this.askedAt) * SHARE, MAX_CREDIT_MS);
    this.askedAt = now;
    const due = this.creditMs > 0 ? [...this.stamps.keys()] : paths.filter((one) => this.has(one));
    const hasChanged = due.some((path) => this.stamps.get(path) !== stampOf(path));
    if (this.creditMs > 0) this.creditMs -= performance.now() - now;
    return hasChanged;
  }
}

export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}
