import { noExposedStackTrace } from '../../../rules/security/no-exposed-stack-trace/rule';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { scanInMemory } from '../../engine/scan-memory';
import { nest } from '.';

describeLibrary(nest, {
  '@nestjs/core': { modules: ['DiscoveryModule', 'RouterModule.register([])'] },
  '@nestjs/platform-express': {
    modules: [
      'MulterModule',
      'MulterModule.register({})',
      `MulterModule.registerAsync({ ${FACTORY} })`,
    ],
  },
});

it('knows each route decorator in a controller that no module lists', async () => {
  const { report } = await scanInMemory({
    files: {
      'package.json': JSON.stringify({ dependencies: { '@nestjs/core': '^11.0.0' } }),
      'src/files.ts': `import { Controller, Propfind } from '@nestjs/common';
        @Controller('files') export class Files {
          @Propfind() list() { try { read(); } catch (error) { return error.stack; } }
        }`,
    },
    rules: [noExposedStackTrace],
  });
  expect(report.endpoints?.endpoints).toMatchObject([
    { httpMethod: 'PROPFIND', routePath: '/files' },
  ]);
  expect(report.diagnostics[0]?.message).toContain('is returned by Files.list()');
});
