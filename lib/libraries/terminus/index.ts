import type { Library } from '../library';
import { bareOr, classesOf } from '../modules';

const SERVICES = [
  'HealthCheckService',
  'HealthIndicatorService',
  ...'Disk GRPC Http Memory Microservice MikroOrm Mongoose Prisma Sequelize TypeOrm'
    .split(' ')
    .map((name) => `${name}HealthIndicator`),
];

export const terminus: Library = {
  packages: {
    '@nestjs/terminus': {
      bases: {
        HealthCheckService: { injects: { 1: undefined, 2: undefined } },
        HttpHealthIndicator: { injects: { 1: undefined } },
        DiskHealthIndicator: { injects: { 0: undefined } },
      },
      classes: SERVICES,
      modules: bareOr('TerminusModule', 'forRoot', classesOf('@nestjs/terminus', SERVICES)),
      importFor: () => 'TerminusModule',
      handlerMarks: { HealthCheck: 'health-check' },
      enhancerCalls: { 'HealthCheckService.check': 'checks-health' },
      takesConnection: true,
    },
  },
};
