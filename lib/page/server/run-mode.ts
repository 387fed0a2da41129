/**
 * `unproven`: nothing says production, but nothing says development either. Nest's own `start:prod`
 * leaves `NODE_ENV` unset, and a bare proxy on the same host makes every visitor look local.
 */
export type RunMode = 'development' | 'unproven' | 'production';

export function runModeOf(env: NodeJS.ProcessEnv, hasTerminal: boolean): RunMode {
  if (env.NODE_ENV) {
    return ['development', 'test'].includes(env.NODE_ENV) ? 'development' : 'production';
  }
  const script = env.npm_lifecycle_event ?? '';
  if (/dev|debug/i.test(script)) return 'development';
  // A deployment can have a terminal too: `docker run -t`, tmux.
  return hasTerminal && !/prod/i.test(script) ? 'development' : 'unproven';
}
