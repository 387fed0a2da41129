import type { Library } from '../library';
import { gives, withAsync } from '../modules';

const serves = gives([['nestjs-doctor-module', 'DoctorService']], true);

export const doctor: Library = {
  packages: {
    'nestjs-doctor-module': {
      classes: ['DoctorService'],
      modules: { DoctorModule: serves, ...withAsync('DoctorModule.forRoot', serves) },
      repeatable: true,
    },
  },
};
