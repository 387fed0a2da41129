export type BootPhase = 'constructor' | 'factory' | 'onModuleInit' | 'onApplicationBootstrap';

/** One call that Nest made into the app or a library while it booted. */
export interface BootStep {
  /** The class, or the token of a factory or a value. */
  readonly name: string;
  readonly phase: BootPhase;
  readonly module: string;
  /** Since the boot began. Its dependencies were ready by then. */
  readonly startMs: number;
  /** Its own time. */
  readonly ms: number;
  /** It is on the chain that decided the total. */
  readonly critical: boolean;
  /** Absent once it has succeeded. */
  readonly state?: 'running' | 'failed';
  readonly filePath?: string;
  readonly line?: number;
}

/** The timings of one run. They stay beside the model, and out of the score and the cache. */
export interface BootProfile {
  /** From Nest's scan of the modules to the end of the last hook. */
  readonly totalMs: number;
  /** In the order in which they started. */
  readonly steps: readonly BootStep[];
  /** The part of the total during which no step ran. */
  readonly unobservedMs: number;
  /** What is not timed, in words. */
  readonly unobserved: readonly string[];
}

/** A step that takes longer is named in the boot log. */
export const SLOW_STEP_MS = 1000;
