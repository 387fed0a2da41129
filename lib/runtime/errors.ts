import { NestjsDoctorError } from '../model/errors';

/** Nest's internals are not those of a version we know. The source can still be scanned. */
export class UnreadableContainerError extends NestjsDoctorError {
  override name = 'UnreadableContainerError';

  constructor(cause: string) {
    super(`Cannot read Nest's container (Nest 10 to 12 are supported): ${cause}`);
  }
}
