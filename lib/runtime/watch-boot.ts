import { watchMiddleware } from './nest';

/**
 * Call before the app is initialised. Nest keeps middleware bindings out of a `ModuleRef`'s reach and
 * forgets their exclusions, so they can only be read by noting them as `configure()` makes them.
 */
export function watchBoot(moduleRef: object): void {
  try {
    watchMiddleware(moduleRef, require);
  } catch {
    // The model then lists middleware as unknown.
  }
}
