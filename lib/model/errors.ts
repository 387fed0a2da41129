/** Base of every error that is the input's fault. Its message is meant for the user as it is. */
export class NestjsDoctorError extends Error {
  override name = 'NestjsDoctorError';
}

/** A path or option that cannot be used. */
export class ValidationError extends NestjsDoctorError {
  override name = 'ValidationError';
}

/** A config or baseline file that cannot be read or understood. */
export class ConfigurationError extends NestjsDoctorError {
  override name = 'ConfigurationError';
}

/** A scan that cannot give a result, such as one of a folder with no Nest source. */
export class ScanError extends NestjsDoctorError {
  override name = 'ScanError';
}

export function messageOf(error: unknown): string {
  // Not `instanceof`: errors also come from other realms, such as a test runner's sandbox.
  const isError = typeof error === 'object' && error !== null && 'message' in error;
  return String(isError ? error.message : error);
}
