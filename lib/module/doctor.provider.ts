import { Logger, type FactoryProvider } from '@nestjs/common';
import { HttpAdapterHost, ModuleRef, ModulesContainer } from '@nestjs/core';
import { loadBuilt } from '../workers/built-file';
import { messageOf } from '../model/errors';
import { activationOf } from './activation';
import type * as BootWatch from './boot-watch';
import type { Doctor, DoctorHost } from './doctor';
import { CALLER_TOKEN, MODULE_OPTIONS_TOKEN, type DoctorModuleOptions } from './doctor.options';

export const DOCTOR_TOKEN = 'DOCTOR';

/** Gives nothing when the module is off. */
export type DoctorRef = () => Doctor | undefined;

/** One for each application, however often it imports the module. */
const doctors = new WeakMap<ModulesContainer, Doctor | undefined>();

export const doctorProvider: FactoryProvider<DoctorRef> = {
  provide: DOCTOR_TOKEN,
  inject: [
    ModulesContainer,
    ModuleRef,
    HttpAdapterHost,
    { token: MODULE_OPTIONS_TOKEN, optional: true },
    { token: CALLER_TOKEN, optional: true },
  ],
  useFactory(
    app: ModulesContainer,
    moduleRef: ModuleRef,
    adapterHost: HttpAdapterHost,
    options?: DoctorModuleOptions,
    caller?: string,
  ) {
    // An import with options beats a bare one.
    if (options || !doctors.has(app)) {
      const logger = new Logger('Doctor');
      doctors.set(app, createDoctor(options ?? {}, { moduleRef, adapterHost, logger, caller }));
    }
    return () => doctors.get(app);
  },
};

let bootWatch: typeof BootWatch | undefined;

/** Nest makes other providers before this module's, so timing must be set up when it is imported. */
export function watchEarly({ enabled, boot, log }: DoctorModuleOptions): void {
  const activation = activationOf(enabled);
  if (activation === 'off' || boot === false) return;
  try {
    bootWatch = loadBuilt<typeof BootWatch>('lib/module/boot-watch.js');
    bootWatch.watchBoots({ logs: activation === 'active' && log !== false });
  } catch {
    // There is no profile then. If the package cannot be loaded, `createDoctor` says so.
  }
}

function createDoctor(options: DoctorModuleOptions, host: DoctorHost): Doctor | undefined {
  const activation = activationOf(options.enabled);
  if (activation === 'off' || options.boot === false) bootWatch?.discardRecording(host.moduleRef);
  if (activation === 'off') return undefined;
  // Setting `failOn` is asking for a scan.
  const scansAtBoot = activation === 'active' || options.failOn !== undefined;
  try {
    const loaded = loadBuilt<typeof import('./doctor')>('lib/module/doctor.js');
    return new loaded.Doctor(options, host, scansAtBoot);
  } catch (error) {
    if (options.failOn) throw error;
    host.logger.warn(messageOf(error));
    return undefined;
  }
}
