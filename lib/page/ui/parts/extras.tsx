import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../model/errors';
import { memoizeWeakly } from '../../../model/collections';
import type { PageData, PageExtras } from '../../protocol';
import { loadJson } from '../shell/resources';
import { Empty, Notice } from './basics';

const loadedFor = memoizeWeakly((_: PageData): { extras?: PageExtras } => ({}));

/** The extras that go with the data, and what to show until they are there. */
export function useExtras(data: PageData): [PageExtras | undefined, VNode] {
  const loaded = loadedFor(data);
  const [outcome, setOutcome] = useState<{ error?: string }>({});
  useEffect(() => {
    if (loaded.extras) return;
    loadJson<PageExtras>('extras').then(
      (extras) => {
        loaded.extras = extras;
        setOutcome({});
      },
      (error: unknown) => setOutcome({ error: messageOf(error) }),
    );
  }, [loaded]);
  return [
    loaded.extras,
    outcome.error ? (
      <Notice tone="error">{outcome.error}</Notice>
    ) : (
      <Empty title="Reading the source…" />
    ),
  ];
}
