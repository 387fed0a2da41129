import {
  Global,
  Inject,
  Module,
  type DynamicModule,
  type NestModule,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { callerOf } from '../workers/caller';
import { markAsOwn } from '../runtime/own-module';
import {
  CALLER_TOKEN,
  ConfigurableModuleClass,
  type DoctorModuleAsyncOptions,
  type DoctorModuleOptions,
} from './doctor.options';
import { DOCTOR_TOKEN, doctorProvider, watchEarly, type DoctorRef } from './doctor.provider';
import { DoctorService } from './doctor.service';

@Global()
@Module({ providers: [doctorProvider, DoctorService], exports: [DoctorService] })
export class DoctorModule
  extends ConfigurableModuleClass
  implements NestModule, OnApplicationBootstrap, OnModuleDestroy
{
  constructor(@Inject(DOCTOR_TOKEN) private readonly doctor: DoctorRef) {
    super();
  }

  static override forRoot(options: DoctorModuleOptions = {}): DynamicModule {
    watchEarly(options);
    return withCaller(super.forRoot(options), callerOf(DoctorModule.forRoot));
  }

  static override forRootAsync(options: DoctorModuleAsyncOptions): DynamicModule {
    watchEarly({});
    return withCaller(super.forRootAsync(options), callerOf(DoctorModule.forRootAsync));
  }

  async configure(): Promise<void> {
    await this.doctor()?.configure();
  }

  async onApplicationBootstrap(): Promise<void> {
    await this.doctor()?.boot();
  }

  async onModuleDestroy(): Promise<void> {
    await this.doctor()?.close();
  }
}

markAsOwn(DoctorModule);

function withCaller(module: DynamicModule, caller = ''): DynamicModule {
  return {
    ...module,
    providers: [...(module.providers ?? []), { provide: CALLER_TOKEN, useValue: caller }],
  };
}
