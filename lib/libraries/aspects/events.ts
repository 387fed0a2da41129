import { allFacts } from '../packages';

/** How an app sends events to the methods that are listeners. */
export interface EventsAspect {
  /** Classes that send them. Their methods take the event's name first. */
  readonly emitters?: readonly string[];
  readonly emitMethods?: readonly string[];
  /** Methods that resolve once the listeners are attached. */
  readonly readinessMethods?: readonly string[];
  /** The class that has those methods. */
  readonly readinessWatcher?: string;
  /** The module that attaches the listeners, in its `onApplicationBootstrap()`. */
  readonly listenerLoader?: string;
}

export const EMITTERS = new Set(allFacts((it) => it.emitters));
export const EMIT_METHODS = new Set(allFacts((it) => it.emitMethods));
export const READINESS_METHODS = new Set(allFacts((it) => it.readinessMethods));
export const WATCHERS = new Set(allFacts((it) => it.readinessWatcher));
export const LISTENER_LOADERS = new Set(allFacts((it) => it.listenerLoader));
