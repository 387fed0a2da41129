export { noCircularModuleDeps } from './no-circular-module-deps/rule';
