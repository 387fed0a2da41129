import { expectDoctorScore } from 'nestjs-doctor-module/testing';
import { AppModule } from '../src/app.module';

it('keeps its score', async () => {
  await expectDoctorScore(AppModule, 90);
});

it('has errors, which a stricter gate names', async () => {
  await expect(expectDoctorScore(AppModule, 90, { maxErrors: 0 })).rejects.toThrow(
    'src/admin/exports.controller.ts',
  );
});
