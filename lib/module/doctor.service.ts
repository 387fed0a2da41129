import { Inject, Injectable } from '@nestjs/common';
import { ScanError } from '../model/errors';
import type { Report } from '../model/report';
import { DOCTOR_TOKEN, type DoctorRef } from './doctor.provider';

@Injectable()
export class DoctorService {
  constructor(@Inject(DOCTOR_TOKEN) private readonly doctor: DoctorRef) {}

  /** False when the module is off, as it is in production. */
  get enabled(): boolean {
    return this.doctor() !== undefined;
  }

  /**
   * The report of the latest scan; starts one if none ran. `refresh` reads the source and the
   * container again, and so sees modules that were loaded lazily.
   */
  async getReport({ refresh = false }: { readonly refresh?: boolean } = {}): Promise<Report> {
    const doctor = this.doctor();
    if (!doctor) {
      throw new ScanError(
        'DoctorModule is off, so there is no report. Set NODE_ENV to development or test, or pass enabled: true.',
      );
    }
    return (await doctor.diagnose({ refresh })).report;
  }
}
