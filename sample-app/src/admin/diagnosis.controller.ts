import { Controller, Get, NotFoundException } from '@nestjs/common';
import { DoctorService, type Score } from 'nestjs-doctor-module';
import { Roles } from '../auth/access.decorators';

@Roles('staff')
@Controller('diagnosis')
export class DiagnosisController {
  constructor(private readonly doctor: DoctorService) {}

  @Get('score')
  async score(): Promise<Score> {
    if (!this.doctor.enabled) throw new NotFoundException();
    return (await this.doctor.getReport()).score;
  }
}
