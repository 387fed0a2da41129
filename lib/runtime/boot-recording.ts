import { types } from 'node:util';
import type { BootPhase } from '../model/boot';
import type { NestModule, Wrapper } from './nest-types';
import { dataOf, isBuiltIn, isObject } from './reflection';

export interface Call {
  readonly phase: BootPhase;
  readonly module: NestModule;
  readonly wrapper: Wrapper;
  /** The class, the factory or the hook. */
  readonly code: Function;
}

export interface TimedCall extends Call {
  readonly start: number;
  /** When it gave the thread back, which for an asynchronous one is before its end. */
  returned: number;
  end?: number;
  failure?: { readonly error: unknown };
}

export interface BootListener {
  /** The first asynchronous call is under way, or the last has ended. */
  waiting(isWaiting: boolean): void;
  failed(call: TimedCall, error: unknown): void;
}

/** The calls of one container's boot, in the order in which they started. */
export class BootRecording {
  readonly calls: TimedCall[] = [];
  readonly pending = new Set<TimedCall>();
  /** Resolves when the last hook has ended, and never after a failure. */
  readonly booted: Promise<void>;
  end?: number;
  listener?: BootListener;
  private resolve?: () => void;

  /** Without `scanStart`, some providers were made before it began. */
  constructor(
    readonly modules: () => NestModule[],
    readonly scanStart?: number,
    readonly start = scanStart ?? performance.now(),
  ) {
    this.booted = new Promise((resolve) => (this.resolve = resolve));
  }

  /** Gives what `run` gives, or throws what it throws. */
  time({ phase, module, wrapper, code }: Call, run: () => unknown): unknown {
    const start = performance.now();
    // Spelled out: on Node 20 a spread gives each of a boot's thousands a hidden class of its own.
    const call: TimedCall = { phase, module, wrapper, code, start, returned: start, end: start };
    this.calls.push(call);
    let result: unknown;
    try {
      result = run();
    } catch (error) {
      call.failure = { error };
      throw error;
    } finally {
      call.end = call.returned = performance.now();
    }
    // Nest does not await what `new` gives.
    return phase === 'constructor' ? result : this.follow(call, result);
  }

  finish(): void {
    this.stop();
    this.resolve?.();
  }

  /** A call whose error the app caught does not end the boot, so the culprit is known only here. */
  fail(error: unknown): void {
    if (this.end !== undefined) return;
    const call = this.calls.findLast(({ failure }) => failure && failure.error === error);
    if (call) this.listener?.failed(call, error);
    this.stop();
  }

  stop(): void {
    this.end ??= performance.now();
    this.listener?.waiting(false);
    this.listener = undefined;
  }

  private follow(call: TimedCall, result: unknown): unknown {
    const then = isObject(result) ? dataOf(result, 'then') : undefined;
    if (typeof then !== 'function') return result;
    call.end = undefined;
    if (this.pending.add(call).size === 1) this.listener?.waiting(true);
    const settle = (failure?: TimedCall['failure']): void => {
      if (!this.pending.delete(call)) return;
      Object.assign(call, { end: performance.now(), failure });
      if (this.pending.size === 0) this.listener?.waiting(false);
    };
    const observe = (resolve?: Function, reject?: Function): unknown =>
      then.call(
        result,
        (value: unknown) => (settle(), resolve?.(value)),
        (error: unknown) => (settle({ error }), reject?.(error)),
      );
    // The `then()` of a query builder runs the query, so only Nest may cause a call of it.
    // oxlint-disable-next-line unicorn/no-thenable
    if (!types.isPromise(result) || !isBuiltIn(then)) return { then: observe };
    observe();
    return result;
  }
}
