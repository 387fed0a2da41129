export { noBlockingConstructor } from './no-blocking-constructor/rule';
export { noDynamicRequire } from './no-dynamic-require/rule';
export { noOrphanModules } from './no-orphan-modules/rule';
export { noRequestScopeAbuse } from './no-request-scope-abuse/rule';
export { noSyncIo } from './no-sync-io/rule';
export { noUnusedModuleExports } from './no-unused-module-exports/rule';
export { noUnusedModuleImports } from './no-unused-module-imports/rule';
export { noUnusedProviders } from './no-unused-providers/rule';
