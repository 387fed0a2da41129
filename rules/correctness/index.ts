export * from './code';
export * from './requests';
export * from './wiring';
