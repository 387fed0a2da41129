import { messageOf } from '../model/errors';
import { maskSecrets } from '../model/secrets';
import type { ContainerFailure } from '../model/unseen';

export function containerFailureOf(cause: unknown): ContainerFailure {
  return { failure: maskSecrets(messageOf(cause)) };
}

/** What to tell the user when the container could not be read. */
export function sourceOnlyWarning(cause: unknown): string {
  return `Reporting from the source alone. ${containerFailureOf(cause).failure}`;
}
