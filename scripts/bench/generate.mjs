// Writes an app that boots: features of ten files each, which import one another through barrels.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { featureFiles } from './feature.mjs';

export const FILES_PER_MODULE = 10;
export const COMPILER_OPTIONS = {
  module: 'commonjs',
  target: 'es2022',
  strictNullChecks: true,
  useDefineForClassFields: false,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

const NOUNS = ['order', 'invoice', 'customer', 'shipment', 'product', 'review', 'coupon', 'refund'];
const NEST = ['common', 'core', 'platform-express'].map((name) => [`@nestjs/${name}`, '^11.0.0']);

function featureAt(index) {
  const noun = NOUNS[index % NOUNS.length];
  return { name: `${noun}${index}`, Name: `${noun[0].toUpperCase()}${noun.slice(1)}${index}` };
}

/** Gives the directory back. The app's few shared files come on top of `fileCount`. */
export function generateApp(directory, fileCount) {
  const features = Array.from({ length: fileCount / FILES_PER_MODULE }, (_, index) =>
    featureAt(index),
  );
  const files = sharedFiles(features);
  for (const [index, feature] of features.entries()) {
    const used = new Set(index === 0 ? [] : [(index - 1) >> 1, (index - 1) >> 3]);
    // One feature in seven has the faults that a real one might.
    const shape = { ...feature, uses: [...used].map(featureAt), isFaulty: index % 7 === 3 };
    for (const [name, text] of Object.entries(featureFiles(shape))) {
      files[`src/${feature.name}/${name}`] = text;
    }
  }
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(directory, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  return directory;
}

function sharedFiles(features) {
  return {
    'package.json': JSON.stringify({
      name: 'generated',
      dependencies: {
        ...Object.fromEntries(NEST),
        'class-transformer': '^0.5.0',
        'class-validator': '^0.15.0',
      },
    }),
    'tsconfig.json': JSON.stringify({ compilerOptions: COMPILER_OPTIONS }),
    'src/main.ts': `import { ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';

async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.setGlobalPrefix('api');
  app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
  app.enableShutdownHooks();
  await app.listen(process.env.PORT ?? 3000);
}
void bootstrap();
`,
    'src/app.module.ts': `import { Module } from '@nestjs/common';
${features.map(({ name, Name }) => `import { ${Name}Module } from './${name}';`).join('\n')}

@Module({
  imports: [
${features.map(({ Name }) => `    ${Name}Module,`).join('\n')}
  ],
})
export class AppModule {}
`,
    'src/common/auth.ts': `import { applyDecorators, Injectable, SetMetadata, UseGuards } from '@nestjs/common';
import type { CanActivate, ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';

const ROLES = 'roles';

@Injectable()
export class RolesGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const targets = [context.getHandler(), context.getClass()];
    const roles = this.reflector.getAllAndOverride<string[]>(ROLES, targets);
    return roles.includes(context.switchToHttp().getRequest().headers['x-role']);
  }
}

export function Auth(...roles: string[]) {
  return applyDecorators(SetMetadata(ROLES, roles), UseGuards(RolesGuard));
}
`,
    'src/common/store.ts': `export abstract class Store<Row extends { id: number }> {
  protected readonly rows = new Map<number, Row>();

  find(id: number): Promise<Row | undefined> {
    return Promise.resolve(this.rows.get(id));
  }

  save(row: Row): Promise<Row> {
    this.rows.set(row.id, row);
    return Promise.resolve(row);
  }
}
`,
  };
}
