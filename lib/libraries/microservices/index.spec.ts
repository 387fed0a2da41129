import { describeLibrary, FACTORY } from '../../../test/support/library';
import { microservices } from '.';

describeLibrary(microservices, {
  '@nestjs/microservices': {
    modules: [
      `ClientsModule.register([{ name: 'MATH' }])`,
      `ClientsModule.register({ isGlobal: true, clients: [{ name: 'MATH' }] })`,
      `ClientsModule.registerAsync([{ name: 'MATH', ${FACTORY} }])`,
    ],
  },
});
