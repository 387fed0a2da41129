import { describeLibrary } from '../../../test/support/library';
import { nest } from '.';

describeLibrary(nest, {
  '@nestjs/core': { modules: ['DiscoveryModule', 'RouterModule.register([])'] },
});
