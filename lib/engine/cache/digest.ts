import { createHash } from 'node:crypto';
import type { Source } from '../../static/project/types';

const ofSources = new WeakMap<Source, string>();

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

export function digestOfSource(source: Source): string {
  let digest = ofSources.get(source);
  if (digest === undefined) {
    digest = 'text' in source ? digestOf(source.text) : `skipped ${digestOf(source.skipped)}`;
    ofSources.set(source, digest);
  }
  return digest;
}
