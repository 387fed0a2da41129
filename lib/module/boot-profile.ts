import type { AppModel } from '../model/app-model';
import { SLOW_STEP_MS, type BootProfile, type BootStep } from '../model/boot';
import type { Location } from '../model/location';
import { describeCall } from '../runtime/boot-calls';
import type { BootRecording, TimedCall } from '../runtime/boot-recording';
import { placeOfFunction } from '../runtime/function-place';
import { isOwn } from '../runtime/own-module';
import { createPlacer } from './boot-places';
import { coveredMs, criticalChain, ownMs } from './boot-times';

const UNOBSERVED = [
  "Nest's own work: scanning modules and registering routes",
  'configure(), and promises in imports or useValue',
  'What the entry file does between create() and listen()',
  'The wait for the scan, with failOn',
];
const MISSED_START = 'Constructors and factories that ran before DoctorModule was made';

/** `app` is the scan's model of the container, which knows the places in the source. */
export function profileOf(recording: BootRecording, app: AppModel | undefined): BootProfile {
  const { start, end = performance.now(), calls } = recording;
  const spans = calls.map((call) => ({ ...call, end: call.end ?? end }));
  const timed = spans.map((span, index) => ({ start: span.start, ms: ownMs(spans, index) }));
  const chain = criticalChain(timed);
  const placeOf = createPlacer(app, recording.modules());

  const steps = calls.map((call, index): BootStep => {
    const time = timed[index]!;
    const described = describeCall(call);
    const at = placeOf(call.module, described);
    const state = call.failure ? 'failed' : call.end === undefined ? 'running' : undefined;
    return {
      ...described,
      startMs: rounded(call.start - start),
      ms: rounded(time.ms),
      critical: chain.has(time),
      ...(state && { state }),
      ...placeOfStep(call, time.ms, at),
    };
  });
  return {
    totalMs: rounded(end - start),
    steps: steps.filter((_, index) => !isOwnWork(calls[index]!)),
    unobservedMs: rounded(Math.max(end - start - coveredMs(spans), 0)),
    unobserved: recording.scanStart === undefined ? [MISSED_START, ...UNOBSERVED] : UNOBSERVED,
  };
}

/** It is timed so that no waiting step is charged for it. The app's async options stay in. */
function isOwnWork({ module, end, returned }: TimedCall): boolean {
  return isOwn(module.metatype) && end === returned;
}

/** The model knows where a factory is listed. For a slow one it pays to ask where it is written. */
function placeOfStep(
  { phase, code }: TimedCall,
  ms: number,
  at: Location | undefined,
): Pick<BootStep, 'filePath' | 'line'> | undefined {
  const own = ms > SLOW_STEP_MS && (!at || phase === 'factory') ? placeOfFunction(code) : undefined;
  const isSource = own?.line && /^(?!.*\/node_modules\/).*\.[cm]?ts$/.test(own.filePath);
  return at && !isSource ? { filePath: at.file, line: at.line } : own;
}

function rounded(ms: number): number {
  return Math.round(ms * 10) / 10;
}
