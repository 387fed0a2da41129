export { noUnusedModuleImports } from './no-unused-module-imports/rule';
