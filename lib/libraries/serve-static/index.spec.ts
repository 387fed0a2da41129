import { describeLibrary, FACTORY } from '../../../test/support/library';
import { serveStatic } from '.';

describeLibrary(serveStatic, {
  '@nestjs/serve-static': {
    modules: ['ServeStaticModule.forRoot({})', `ServeStaticModule.forRootAsync({ ${FACTORY} })`],
  },
});
