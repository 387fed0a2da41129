import type { CallIndex } from '../../static/calls/call-index';
import type { AppContext, JudgeContext } from '../../rule-api';

/** A project, as its outline is read. */
export interface Project extends Pick<
  JudgeContext,
  'apps' | 'codebase' | 'environment' | 'readText' | 'schema'
> {
  readonly callIndex: CallIndex;
}

/** One of its apps. */
export type Context = Project & Pick<AppContext, 'app' | 'calls'>;
