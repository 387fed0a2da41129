export { expectDoctorScore } from './expect-doctor-score';
export type { DoctorTarget, ExpectDoctorScoreOptions } from './expect-doctor-score';
