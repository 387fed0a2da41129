import type * as Api from './api';
import { loadBuilt } from './workers/built-file';

export { DoctorModule } from './module/doctor.module';
export type { DoctorModuleAsyncOptions, DoctorModuleOptions } from './module/doctor.options';
export { DoctorService } from './module/doctor.service';
export type { EndpointOptions, PageRequest } from './page/server/mount';

export type * from './api';
export { isCodeDiagnostic, isSchemaDiagnostic } from './engine/rule/custom/diagnostics';
export { ConfigurationError, NestjsDoctorError, ScanError, ValidationError } from './model/errors';

// Apps import this file in production, and some bundle it: neither may bring in the engine.
const api = (): typeof Api => loadBuilt('lib/api.js');

export const diagnose: typeof Api.diagnose = (...args) => api().diagnose(...args);
export const diagnoseMonorepo: typeof Api.diagnoseMonorepo = (...args) =>
  api().diagnoseMonorepo(...args);
export const getRules: typeof Api.getRules = () => api().getRules();
