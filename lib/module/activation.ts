export type Activation = 'active' | 'on-request' | 'off';

export function activationOf(enabled: boolean | undefined): Activation {
  // Only `true` enables: an unparsed 'false' from the environment must not.
  if (enabled !== undefined) return enabled === true ? 'active' : 'off';
  const environment = process.env['NODE_ENV'];
  if (!environment || environment === 'development') return 'active';
  return environment === 'test' ? 'on-request' : 'off';
}
