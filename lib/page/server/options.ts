import type { IncomingHttpHeaders } from 'node:http';
import { ValidationError } from '../../model/errors';

/** The adapter's own request: annotate it as Express's `Request` or as `FastifyRequest` for more. */
export interface PageRequest {
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly ip?: string;
}

export interface EndpointOptions {
  /** Default `/__doctor`. The global prefix and versioning do not apply to it. */
  readonly path?: string;
  /** Lets a request in by returning `true`. Outside development it is the only way in. */
  authorize?(request: PageRequest): boolean | Promise<boolean>;
}

export function basePathOf({ path = '/__doctor' }: EndpointOptions): string {
  const base = typeof path === 'string' ? `/${path.replace(/^\/+|\/+$/g, '')}` : '';
  if (!/^(\/(?!\.+(\/|$))[\w.~@-]+)+$/.test(base)) {
    throw new ValidationError(
      `endpoint.path must be a plain path such as "/__doctor", not ${JSON.stringify(path)}.`,
    );
  }
  return base;
}
