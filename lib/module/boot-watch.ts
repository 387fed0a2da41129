import { Logger } from '@nestjs/common';
import { ValidationError } from '../model/errors';
import type { BootListener, BootRecording, TimedCall } from '../runtime/boot-recording';
import { discardRecording, recordBoots, recordingOf } from '../runtime/record-boot';
import type * as Messages from './boot-messages';
import type { DoctorModuleOptions } from './doctor.options';

export { discardRecording };

export interface AlarmSettings {
  readonly logs: boolean;
  readonly hangAfterMs?: number;
  /** What paths in the log are relative to. */
  readonly directory?: string;
}

const HANG_AFTER_MS = 10_000;
const CHECK_EVERY_MS = 100;

/** They stand in until an app's own options are known, which a hanging factory may prevent. */
let earlySettings: AlarmSettings = { logs: false };

/** Call before Nest makes the first provider. */
export function watchBoots(settings: AlarmSettings): void {
  earlySettings = settings;
  recordBoots((recording) => (recording.listener = new Alarm(recording, earlySettings)));
}

export function watchBootOf(moduleRef: object, settings: AlarmSettings): BootRecording {
  watchBoots(settings);
  const recording = recordingOf(moduleRef);
  if (recording.end !== undefined) return recording;
  recording.listener?.waiting(false);
  recording.listener = new Alarm(recording, settings);
  recording.listener.waiting(recording.pending.size > 0);
  return recording;
}

export function hangAfterMsOf(boot: DoctorModuleOptions['boot']): number | undefined {
  const ms = typeof boot === 'object' ? boot?.hangAfterMs : undefined;
  if (ms === undefined || ms > 0) return ms;
  throw new ValidationError(`boot.hangAfterMs must be a positive number, and is ${String(ms)}.`);
}

/** Explains a boot that hangs or fails. It holds no process, and sets no exit code. */
class Alarm implements BootListener {
  private readonly named = new Set<TimedCall>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly recording: BootRecording,
    private readonly settings: AlarmSettings,
  ) {}

  waiting(isWaiting: boolean): void {
    if (!this.settings.logs) return;
    clearInterval(this.timer);
    process.off('beforeExit', this.exiting);
    if (!isWaiting) return;
    this.timer = setInterval(() => this.check(), CHECK_EVERY_MS).unref();
    process.once('beforeExit', this.exiting);
  }

  failed(call: TimedCall, error: unknown): void {
    this.log('error', (say, directory) => say.failure(call, error, directory));
  }

  private readonly exiting = (): void => {
    for (const call of this.recording.pending)
      this.log('error', (say, directory) => say.abandoned(call, this.recording, directory));
  };

  private check(): void {
    const { hangAfterMs = HANG_AFTER_MS } = this.settings;
    for (const call of this.recording.pending) {
      if (this.named.has(call) || performance.now() - call.start < hangAfterMs) continue;
      this.named.add(call);
      this.log('warn', (say, directory) => say.hanging(call, this.recording, directory));
    }
  }

  private log(
    level: 'warn' | 'error',
    message: (say: typeof Messages, directory: string) => string,
  ): void {
    if (!this.settings.logs) return;
    // With `bufferLogs`, Nest holds every line until a boot that may never end.
    const isBuffered: unknown = Reflect.get(Logger, 'isBufferAttached');
    try {
      Logger.detachBuffer();
      const say = require('./boot-messages') as typeof Messages;
      new Logger('Doctor')[level](message(say, this.settings.directory ?? process.cwd()));
    } catch {
      // The app's own error, or its boot, matters more than this line.
    } finally {
      if (isBuffered) Logger.attachBuffer();
    }
  }
}
