import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../model/errors';
import { EMPTY_RESULT, type LabResult } from '../../lab/messages';
import type { LabSources, PageData } from '../../protocol';
import { loadJson } from '../shell/resources';
import { Sandbox } from './sandbox';

export interface Trial {
  readonly rule: string;
  readonly data: PageData;
  /** Run on this instead of the app's files. */
  readonly snippet?: string;
  readonly seconds: number;
}

export interface Outcome extends LabResult {
  readonly trial: Trial;
}

interface Lab {
  readonly running: boolean;
  readonly outcome?: Outcome;
  run(trial: Trial): Promise<void>;
  stop(): void;
}

export function useLab(): Lab {
  const sandbox = useMemo(() => new Sandbox(), []);
  const current = useRef<AbortController>(undefined);
  const [state, setState] = useState<Pick<Lab, 'running' | 'outcome'>>({ running: false });
  useEffect(() => {
    // A run tries again, and then shows the failure.
    sandbox.ready().catch(() => undefined);
    return () => sandbox.close();
  }, []);

  const attempt = async (
    { rule, data, snippet, seconds }: Trial,
    stop: AbortSignal,
  ): Promise<LabResult> => {
    const subject = snippet ?? (await loadJson<LabSources>('sources'));
    return sandbox.run({ rule, root: data.report.project.root, subject }, seconds, stop);
  };
  const run = async (trial: Trial): Promise<void> => {
    if (current.current) return;
    current.current = new AbortController();
    setState({ running: true });
    const result = await attempt(trial, current.current.signal).catch((error: unknown) => ({
      ...EMPTY_RESULT,
      errors: [messageOf(error)],
    }));
    current.current = undefined;
    setState({ running: false, outcome: { ...result, trial } });
  };
  return { ...state, run, stop: () => current.current?.abort() };
}
