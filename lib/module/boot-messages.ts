import { SLOW_STEP_MS, type BootProfile, type BootStep } from '../model/boot';
import { messageOf } from '../model/errors';
import { duration, stepTitle } from '../report/boot';
import { placeOf } from '../report/paths';
import { oneLine, printable } from '../report/text';
import { describeCall, waitersOf } from '../runtime/boot-calls';
import type { BootRecording, TimedCall } from '../runtime/boot-recording';
import { placeOfFunction } from '../runtime/function-place';

const LISTED = 5;

export function slowSteps({ steps, totalMs }: BootProfile, directory: string): string[] {
  return steps
    .filter(({ ms }) => ms > SLOW_STEP_MS)
    .sort((a, b) => b.ms - a.ms)
    .slice(0, LISTED)
    .map(
      (step) =>
        `Slow boot: ${subject(step, directory)} took ${duration(step.ms)} of ${duration(totalMs)}.`,
    );
}

export function hanging(call: TimedCall, recording: BootRecording, directory: string): string {
  const waited = duration(performance.now() - call.start);
  return `Boot is waiting: ${located(call, directory)} has not finished after ${waited}. ${waiters(call, recording)}`;
}

export function abandoned(call: TimedCall, recording: BootRecording, directory: string): string {
  return `Node is exiting in mid-boot: ${located(call, directory)} has not finished, and nothing is left that could settle its promise. ${waiters(call, recording)}`;
}

export function failure(call: TimedCall, error: unknown, directory: string): string {
  return `Boot failed: ${located(call, directory)} threw: ${oneLine(messageOf(error))}`;
}

function located(call: TimedCall, directory: string): string {
  return subject({ ...describeCall(call), ...placeOfFunction(call.code) }, directory);
}

function subject(step: Omit<BootStep, 'startMs' | 'ms' | 'critical'>, directory: string): string {
  const place = placeOf(step, directory);
  const title = stepTitle(step).replace(/^The /, 'the ');
  return `${title} in ${printable(step.module)}${place && ` (${place})`}`;
}

function waiters(call: TimedCall, recording: BootRecording): string {
  const names = [...new Set(waitersOf(call, recording))];
  const more = names.length > LISTED ? [`${names.length - LISTED} more`] : [];
  const listed = printable([...names.slice(0, LISTED), ...more].join(', '));
  return `Waiting for it: ${listed && `${listed} and `}the rest of the boot.`;
}
