import * as path from 'node:path';
import { compileProject } from '../support/compile';
import { createProject, type Files } from '../support/project';

/** Lets this repository's Nest CLI find a project's packages, as the project's own CLI would. */
export const besideCli = (directory: string) => ({
  NODE_PATH: path.join(directory, 'node_modules'),
});

export const json = (value: unknown) => JSON.stringify(value, null, 2);

export const compilerOptions = {
  module: 'nodenext',
  target: 'es2022',
  types: ['node'],
  rootDir: 'src',
  outDir: 'dist',
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
};

export const manifest = json({
  name: 'shop',
  dependencies: {
    '@nestjs/common': '^11',
    '@nestjs/core': '^11',
    '@nestjs/platform-express': '^11',
  },
});

/** `second` is the path of the second handler, on line 10. */
export const controller = (second: string) => `import { Controller, Get } from '@nestjs/common';

@Controller('users')
export class UsersController {
  @Get('all')
  first(): string {
    return 'first';
  }

  @Get(${second})
  second(): string {
    return 'second';
  }
}
`;

export const HEALTHY = controller("'me'");
export const DUPLICATE = controller("'all'");
/** The source cannot tell this path. */
export const HIDDEN_DUPLICATE = controller("Buffer.from('YWxs', 'base64').toString()");
export const AT_DUPLICATE = /src\/users\.controller\.ts:10\b.*no-duplicate-routes/;

export const appModule = (imports = '') => `import { Module } from '@nestjs/common';
${imports && "import { DoctorModule } from 'nestjs-doctor-module';"}
import { UsersController } from './users.controller';

@Module({
  imports: [${imports}],
  controllers: [UsersController],
})
export class AppModule {}
`;

export const main = `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';

async function bootstrap(): Promise<void> {
  const app = await NestFactory.create(AppModule);
  await app.listen(0, '127.0.0.1');
  console.log('LISTENING ' + (await app.getUrl()));
}
void bootstrap();
`;

/** A small app with one duplicate route. */
export function createApp(files: Files = {}, options?: Parameters<typeof createProject>[1]) {
  return createProject(
    {
      'package.json': manifest,
      'tsconfig.json': json({ compilerOptions, include: ['src'] }),
      'nest-cli.json': json({ collection: '@nestjs/schematics', sourceRoot: 'src' }),
      'src/main.ts': main,
      'src/app.module.ts': appModule(),
      'src/users.controller.ts': DUPLICATE,
      ...files,
    },
    options,
  );
}

export function buildApp(files: Files = {}) {
  const directory = createApp(files);
  compileProject(directory);
  return directory;
}

/** Two apps with the same class names: `api` has the duplicate route, `admin` is healthy. */
export function createMonorepo(cli: object, imports = '') {
  const project = (name: string) => ({
    type: 'application',
    root: `apps/${name}`,
    sourceRoot: `apps/${name}/src`,
    compilerOptions: { tsConfigPath: `apps/${name}/tsconfig.app.json` },
  });
  const files = (name: string, users: string) =>
    Object.entries({
      'tsconfig.app.json': json({
        extends: '../../tsconfig.json',
        compilerOptions: { rootDir: 'src', outDir: `../../dist/apps/${name}` },
        include: ['src'],
      }),
      'src/main.ts': main,
      'src/app.module.ts': appModule(imports),
      'src/users.controller.ts': users,
    }).map(([file, text]) => [path.join('apps', name, file), text]);
  return createProject({
    'package.json': manifest,
    'tsconfig.json': json({ compilerOptions: { ...compilerOptions, rootDir: '.' } }),
    'nest-cli.json': json({
      monorepo: true,
      root: 'apps/api',
      sourceRoot: 'apps/api/src',
      projects: { api: project('api'), admin: project('admin') },
      ...cli,
    }),
    ...Object.fromEntries([...files('api', DUPLICATE), ...files('admin', HEALTHY)]),
  });
}
