import type { ClassId } from '../../model/token';
import { describedPackage, entryOf } from '../packages';

/** What a package's guards, pipes and interceptors do. */
export interface EnhancersAspect {
  /** By export. `*` stands for the rest. */
  readonly enhancers?: Readonly<Record<string, EnhancerJob>>;
  /** What an enhancer or a handler may call. A method is written `Class.method`, and `*` stands for a class's rest. */
  readonly enhancerCalls?: Readonly<Record<string, CallJob>>;
  /** Pipes that reject an absent value, with the option that lets it pass. */
  readonly strictPipes?: Readonly<Record<string, PipeOption>>;
}

export interface PipeOption {
  /** The position of the constructor's options. */
  readonly argument: number;
  readonly name: string;
}

export type EnhancerJob =
  /** Refuses anonymous requests, and sets `request.user`. */
  | 'authenticates'
  | 'limits-rate'
  /** Checks an input against the class that the compiler recorded for it. */
  | 'validates'
  /** Checks the items of an input against a class that it is given. */
  | 'validates-items'
  /** Parses an input with the `schema` of its decorator, and passes any other on. */
  | 'parses-parameter-schema'
  /** Parses an input with the schema that it is given or that the DTO holds, and passes any other on. */
  | 'parses-dto-schema'
  | 'gives-default'
  /** Applies the decorators of a returned class. */
  | 'serializes'
  /** Shapes a response by the schema that it or the route is given. */
  | 'serializes-by-schema'
  | 'parses-uploads'
  | 'caches'
  /** Writes an exception to the HTTP response. */
  | 'answers-http'
  /** None of the above. */
  | 'other';

/** Undefined for the project's own classes, and for a package that is not described. */
export function enhancerJobOf(id: ClassId | undefined): EnhancerJob | undefined {
  const [packageName, name = ''] = id?.split('#') ?? [];
  const { enhancers } = describedPackage(packageName);
  return entryOf(enhancers, name) ?? enhancers?.['*'];
}

export function optionalOptionOf(
  packageName: string | undefined,
  pipe: string,
): PipeOption | undefined {
  return entryOf(describedPackage(packageName).strictPipes, pipe);
}

export type CallJob =
  | 'verifies-credential'
  /** Gives a credential's claims, whoever signed it. */
  | 'decodes-credential'
  /** Gives the arguments of a handler that is not a route. */
  | 'switches-context'
  | 'checks-health';

export function jobOfCall(packageName: string, name: string): CallJob | undefined {
  const { enhancerCalls } = describedPackage(packageName);
  const own = name.replace(/^default\./, '');
  return entryOf(enhancerCalls, own) ?? entryOf(enhancerCalls, own.replace(/\..*/, '.*'));
}
