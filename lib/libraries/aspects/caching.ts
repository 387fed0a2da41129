import { PACKAGES } from '../packages';

export interface CachingAspect {
  readonly responseCache?: ResponseCache;
}

/** An interceptor that keeps responses by their URL, and the decorators that only it reads. */
export interface ResponseCache {
  readonly interceptor: string;
  readonly methods: readonly string[];
  /** Gives a key in place of the URL, whatever the method. */
  readonly key: string;
  readonly lifetime: string;
}

export const RESPONSE_CACHES = [...PACKAGES].flatMap(([name, { responseCache }]) =>
  responseCache ? { ...responseCache, package: name } : [],
);
