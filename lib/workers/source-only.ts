import { messageOf } from '../model/errors';
import { maskSecrets } from '../model/secrets';

/** What to tell the user when the container could not be read. */
export function sourceOnlyWarning(cause: unknown): string {
  return `Reporting from the source alone. ${maskSecrets(messageOf(cause))}`;
}
