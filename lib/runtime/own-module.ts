export const OWN_PACKAGE = 'nestjs-doctor-module';

// Registered, because the app and the command line may each load their own copy of this package.
const OWN = Symbol.for(`${OWN_PACKAGE}:own-module`);

/** Keeps a module's workings out of the model. What it exports can still be injected. */
export function markAsOwn(moduleClass: Function): void {
  Object.defineProperty(moduleClass, OWN, { value: true });
}

export function isOwn(moduleClass: Function): boolean {
  return Object.hasOwn(moduleClass, OWN);
}
