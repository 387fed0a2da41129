import { createHash } from 'node:crypto';
import { memoizeWeakly } from '../../model/collections';
import type { Source } from './types';

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export const digestOfSource = memoizeWeakly((source: Source): string =>
  'text' in source ? digestOf(source.text) : `skipped ${digestOf(source.skipped)}`,
);
