import type { Server } from 'node:net';
import type { LoggerService } from '@nestjs/common';
import type { HttpAdapterHost, ModuleRef } from '@nestjs/core';
import type { FailOn } from '../workers/fail-on';
import type { ScanRequest } from '../workers/messages';
import { requestFor } from '../workers/request';
import { messageOf, NestjsDoctorError } from '../model/errors';
import type { Diagnosis } from '../model/report';
import type { ContainerFailure } from '../model/unseen';
import { mountPage, type MountedPage } from '../page/server/mount';
import { routerWillRefuse } from '../runtime/router-refusal';
import { watchBoot } from '../runtime/watch-boot';
import { afterListening } from './after-listening';
import { BootProfiler } from './boot-profiler';
import { discardRecording, hangAfterMsOf, watchBootOf } from './boot-watch';
import type { DoctorModuleOptions } from './doctor.options';
import { Examination } from './examination';

export interface DoctorHost {
  readonly moduleRef: ModuleRef;
  readonly adapterHost: HttpAdapterHost;
  readonly logger: LoggerService;
  readonly caller?: string;
}

/** All that the module does when it is on. What boot does not need is loaded after it. */
export class Doctor {
  private readonly request: ScanRequest;
  private readonly profiler?: BootProfiler;
  private examination?: Examination;
  /** The page's second scan, which holds as long as the one that it `follows`. */
  private extras?: { readonly follows: Examination; readonly examination: Examination };
  private page?: MountedPage;
  private phase: 'created' | 'configured' | 'booted' | 'closed' = 'created';
  private refreshing?: Promise<Diagnosis>;
  private containerFailure?: ContainerFailure;

  constructor(
    private readonly options: DoctorModuleOptions,
    private readonly host: DoctorHost,
    private readonly scansAtBoot: boolean,
  ) {
    const { enabled, failOn, endpoint, log, boot, ...source } = options;
    this.request = requestFor(source, [host.caller, process.argv[1]]);
    watchBoot(host.moduleRef);
    if (boot !== false) this.profiler = this.profileBoot();
  }

  /** Before Nest registers the app's routes. */
  async configure(): Promise<void> {
    if (this.phase !== 'created') return;
    this.phase = 'configured';
    this.mountPage();
    // The router is about to end the boot, and no later hook will run to explain why.
    if (this.scansAtBoot && this.readNest(routerWillRefuse)) {
      await this.report(() => this.diagnose({ refresh: true }));
    }
  }

  async boot(): Promise<void> {
    if (this.phase === 'booted') return;
    this.phase = 'booted';
    // A scan asked for during boot saw only part of the app.
    this.examination = undefined;
    if (!this.scansAtBoot) return;

    const { failOn } = this.options;
    if (failOn) await this.guardBoot(failOn);
    afterListening(this.host.adapterHost.httpAdapter?.getHttpServer() as Server | undefined, {
      listening: () => this.page?.announcement().forEach((line) => this.host.logger.log(line)),
      idle: () => {
        if (!failOn) void this.report(() => this.examine().result);
        void this.reportSlowSteps();
      },
    });
  }

  /** The process stays alive until this settles. */
  async diagnose({ refresh = false } = {}): Promise<Diagnosis> {
    if (refresh) this.refreshing ??= this.examineAgain();
    return this.withBoot(await (this.refreshing ?? this.examine().awaited()));
  }

  /** A running scan may have missed a change, so all who ask meanwhile share the one after it. */
  private async examineAgain(): Promise<Diagnosis> {
    await this.examination?.awaited().catch(() => undefined);
    this.refreshing = this.examination = undefined;
    return this.examine().awaited();
  }

  async close(): Promise<void> {
    this.phase = 'closed';
    await Promise.all([this.examination?.abandon(), this.extras?.examination.abandon()]);
  }

  private mountPage(): void {
    const { endpoint = true } = this.options;
    if (endpoint === false) return;
    try {
      this.page = mountPage({
        adapter: this.host.adapterHost.httpAdapter,
        options: endpoint === true ? {} : endpoint,
        directory: this.request.directory,
        configFile: this.request.configFile,
        diagnose: async () => this.withBoot(await this.examine().result),
        diagnoseWithExtras: () => this.diagnoseWithExtras(),
        madeAt: () => this.examination?.startedAt,
        isClosing: () => this.isClosed(),
        progress: () => this.examination?.progress,
      });
    } catch (error) {
      this.host.logger.warn(`The page is off: ${messageOf(error)}`);
    }
  }

  private async guardBoot(failOn: FailOn): Promise<void> {
    const diagnosis = await this.diagnose();
    const { refusalOf } = require('../workers/fail-on') as typeof import('../workers/fail-on');
    const refusal = refusalOf(diagnosis.report, failOn);
    this.log(diagnosis, refusal !== undefined);
    if (refusal) throw new NestjsDoctorError(`DoctorModule refuses to boot (failOn). ${refusal}`);
  }

  private async report(diagnose: () => Promise<Diagnosis>): Promise<void> {
    if (this.isClosed() || this.options.log === false) return;
    try {
      this.log(await diagnose(), false);
    } catch (error) {
      if (!this.isClosed()) this.host.logger.warn(`No report: ${messageOf(error)}`);
    }
  }

  private log(diagnosis: Diagnosis, refused: boolean): void {
    const { log = true } = this.options;
    if (log === false && !refused) return;
    const { logReport } = require('./boot-log') as typeof import('./boot-log');
    const limit = typeof log === 'object' ? log.limit : undefined;
    logReport(this.host.logger, diagnosis, { directory: this.request.directory, limit, refused });
  }

  private profileBoot(): BootProfiler | undefined {
    const { boot, log } = this.options;
    try {
      const recording = watchBootOf(this.host.moduleRef, {
        logs: this.scansAtBoot && log !== false,
        hangAfterMs: hangAfterMsOf(boot),
        directory: this.request.directory,
      });
      return new BootProfiler(recording);
    } catch (error) {
      discardRecording(this.host.moduleRef);
      this.host.logger.warn(`The boot profile is off: ${messageOf(error)}`);
      return undefined;
    }
  }

  private withBoot(diagnosis: Diagnosis): Diagnosis {
    return this.profiler?.addTo(diagnosis) ?? diagnosis;
  }

  private async reportSlowSteps(): Promise<void> {
    if (!this.profiler || this.options.log === false) return;
    const scan = async (): Promise<Diagnosis | undefined> =>
      this.isClosed() ? undefined : this.examine().result;
    try {
      const lines = await this.profiler.slowSteps(scan, this.request.directory);
      for (const line of lines) this.host.logger.warn(line);
    } catch (error) {
      this.host.logger.warn(`No boot profile: ${messageOf(error)}`);
    }
  }

  private isClosed(): boolean {
    return this.phase === 'closed';
  }

  private examine(): Examination {
    if (this.examination && !this.examination.failed) return this.examination;
    const { readContainer } =
      require('../runtime/read-container') as typeof import('../runtime/read-container');
    const container = this.readNest(readContainer);
    const containerFailure = container ? undefined : this.containerFailure;
    return (this.examination = new Examination({ ...this.request, container, containerFailure }));
  }

  private diagnoseWithExtras(): Promise<Diagnosis> {
    const follows = this.examine();
    if (this.extras?.follows !== follows || this.extras.examination.failed) {
      const examination = new Examination({ ...follows.request, traces: true, env: true });
      this.extras = { follows, examination };
    }
    return this.extras.examination.result;
  }

  private readNest<Result>(read: (moduleRef: ModuleRef) => Result): Result | undefined {
    try {
      return read(this.host.moduleRef);
    } catch (error) {
      const { containerFailureOf, sourceOnlyWarning } =
        require('../workers/source-only') as typeof import('../workers/source-only');
      if (!this.containerFailure) this.host.logger.warn(sourceOnlyWarning(error));
      this.containerFailure = containerFailureOf(error);
      return undefined;
    }
  }
}
