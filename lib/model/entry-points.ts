import type { Access } from './access';
import type { HandlerId, HandlerNode } from './handlers';
import type { Location } from './location';
import type { Element, ModuleId, ProviderId } from './modules';
import type { ClassId } from './token';

/** `event` is a microservice's, `listener` hears the app's own emitter, and `job` is scheduled. */
export type EntryPointKind =
  | HandlerNode['kind']
  | 'job'
  | 'listener'
  | 'processor'
  | 'queue-event'
  | 'command'
  | 'query'
  | 'cqrs-event';

/**
 * A method that Nest or a library calls, once for each module that lists its class. `name` is what
 * reaches it: `GET /users`, `Query user`, `order.paid`, `mail: welcome`, `0 * * * *`, `PlaceOrder`.
 * `at` is the decorator that makes it one.
 */
export interface EntryPoint extends Element {
  /** `<provider>.<method>:<kind>`, as a handler's. */
  readonly id: string;
  readonly kind: EntryPointKind;
  /** The provided class, which may inherit the method. */
  readonly class: ClassId;
  readonly method: string;
  readonly provider: ProviderId;
  readonly module: ModuleId;
  /** Set for the kinds that pass through guards and other enhancers. */
  readonly handler?: HandlerId;
  /** The package that calls it. Absent without sources. */
  readonly package?: string;
  /** Empty for a route, and for a processor that takes every job of its queue. */
  readonly channels: readonly Channel[];
  readonly queue?: Channel;
  readonly conditional?: boolean;
}

/** One app's entry points, with who may call them. */
export interface EntryTable {
  /** For each of the model's `routes`, in their order. */
  readonly routes: readonly (Access | undefined)[];
  /** Those without a route. GraphQL's field resolvers are left out. */
  readonly others: readonly (Omit<EntryPoint, 'channels' | 'queue'> & {
    readonly access?: Access;
  })[];
}

/** A name under which something is sent and received: an event, pattern, job, queue or class. */
export interface Channel {
  readonly name: string;
  /** Two channels are the same when their ids are. Absent when it is computed. */
  readonly id?: string;
  /** The decorator that listens to it. */
  readonly at?: Location;
  /** For a name that is written as an array. */
  readonly segments?: readonly string[];
}
