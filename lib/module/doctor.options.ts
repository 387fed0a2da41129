import { ConfigurableModuleBuilder } from '@nestjs/common';
import type { FailOn } from '../workers/fail-on';
import type { SourceOptions } from '../workers/request';
import type { EndpointOptions } from '../page/server/mount';

export interface DoctorModuleOptions extends SourceOptions {
  /**
   * Beats `NODE_ENV`. Without it the module is active when that is unset or `development`, scans
   * only when asked under `test`, and does nothing otherwise.
   */
  readonly enabled?: boolean;
  /** Waits for the scan, and refuses to boot on a finding of this severity or worse. */
  readonly failOn?: FailOn;
  /** False turns the page off. */
  readonly endpoint?: boolean | EndpointOptions;
  /** False keeps the report out of the boot log. `limit` is how many findings it lists. */
  readonly log?: boolean | { readonly limit?: number };
  /**
   * False turns the boot profile off. A hook or factory that has not finished after `hangAfterMs`
   * (10,000) is named in the log.
   */
  readonly boot?: boolean | { readonly hangAfterMs?: number };
}

export const { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN, ASYNC_OPTIONS_TYPE } =
  new ConfigurableModuleBuilder<DoctorModuleOptions>({
    optionsInjectionToken: 'DOCTOR_MODULE_OPTIONS',
  })
    .setClassMethodName('forRoot')
    .setFactoryMethodName('createDoctorOptions')
    .build();

export type DoctorModuleAsyncOptions = typeof ASYNC_OPTIONS_TYPE;

/** The file that called `forRoot()`, which tells where the project is. */
export const CALLER_TOKEN = 'DOCTOR_MODULE_CALLER';
