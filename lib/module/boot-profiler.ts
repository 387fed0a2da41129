import { SLOW_STEP_MS, type BootProfile } from '../model/boot';
import type { Diagnosis } from '../model/report';
import type { BootRecording } from '../runtime/boot-recording';

/** Joins one app's timings to its scans, after them, so that they reach neither score nor cache. */
export class BootProfiler {
  private readonly profiled = new WeakMap<Diagnosis, Diagnosis>();

  constructor(private readonly recording: BootRecording) {}

  addTo(diagnosis: Diagnosis): Diagnosis {
    const known = this.profiled.get(diagnosis);
    if (known || this.recording.calls.length === 0) return known ?? diagnosis;
    const report = { ...diagnosis.report, boot: this.profileWith(diagnosis) };
    const profiled = { ...diagnosis, report };
    if (this.recording.end !== undefined) this.profiled.set(diagnosis, profiled);
    return profiled;
  }

  /** The log's lines, once boot is over. `scan` is asked for the places only if a step was slow. */
  async slowSteps(
    scan: () => Promise<Diagnosis | undefined>,
    directory: string,
  ): Promise<string[]> {
    await this.recording.booted;
    const { calls } = this.recording;
    if (!calls.some(({ start, end = start }) => end - start > SLOW_STEP_MS)) return [];
    const profile = this.profileWith(await scan().catch(() => undefined));
    const { slowSteps } = require('./boot-messages') as typeof import('./boot-messages');
    return slowSteps(profile, directory);
  }

  private profileWith(diagnosis: Diagnosis | undefined): BootProfile {
    const { profileOf } = require('./boot-profile') as typeof import('./boot-profile');
    const app = diagnosis?.apps.find(({ witnesses }) => witnesses.includes('container'));
    return profileOf(this.recording, app);
  }
}
