export const MARKUP = '</script><img src=x onerror=alert(1)>';
export const SOURCE_SECRET = ['sk', 'live', '4eC39HqLyjWDarjtT1zdp7dc'].join('_');
export const PROVIDED = 'value-written-in-a-provider';
export const SCRIPT_SECRET = 'value-in-a-package-script';

/** A small app with something for every tab. Its environment chooses the adapter and the options. */
export const clinic = {
  'package.json': JSON.stringify({
    name: 'clinic',
    scripts: { start: `VAULT=${SCRIPT_SECRET} node dist/main` },
    dependencies: { '@nestjs/common': '^11', '@nestjs/core': '^11', typeorm: '^0.3' },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      paths: { '~/*': ['./src/*'] },
    },
  }),
  'src/main.ts': `
import { VersioningType } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import helmet from 'helmet';
import { AppModule } from './app.module';

async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.use(helmet());
  app.setGlobalPrefix('api');
  app.enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });
  await app.listen(3000);
}
void bootstrap();
`,
  // main.ts with switches, kept out of the scan so that the source knows every setting.
  'launch.js': `
const { VersioningType } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');
const { AppModule } = require('./dist/app.module');
const { ADAPTER, CATCH_ALL, PORT = 0, SOCKET } = process.env;

async function bootstrap() {
  const app = ADAPTER === 'fastify'
    ? await NestFactory.create(AppModule, new (require('@nestjs/platform-fastify').FastifyAdapter)())
    : await NestFactory.create(AppModule);
  app.use(require('helmet')({ crossOriginEmbedderPolicy: true }));
  app.enableCors({ origin: true, credentials: true });
  app.setGlobalPrefix('api', { exclude: CATCH_ALL ? ['{*rest}'] : [] });
  app.enableVersioning({ type: VersioningType.URI, defaultVersion: '1' });
  await (SOCKET ? app.listen({ path: SOCKET }) : app.listen(Number(PORT), '127.0.0.1'));
  console.log('listening on ' + JSON.stringify(app.getHttpServer().address()));
}
void bootstrap();
`,
  'src/app.module.ts': `
import { Controller, Get, Module, VERSION_NEUTRAL } from '@nestjs/common';
import { ConfigModule } from '@nestjs/config';
import { APP_GUARD } from '@nestjs/core';
import { DoctorModule } from 'nestjs-doctor-module';
import { StaffGuard } from './enhancers';
import { PatientsModule } from './patients';

@Controller({ version: VERSION_NEUTRAL })
export class FallbackController {
  @Get(process.env.ADAPTER === 'fastify' ? '*' : '{*rest}')
  answer() { return 'fallback'; }
}

@Module({ controllers: [FallbackController] })
export class FallbackModule {}

const options = JSON.parse(process.env.DOCTOR ?? '{}');
if (process.env.AUTHORIZE) {
  options.endpoint = {
    async authorize(request) {
      if (request.headers['x-staff'] === 'throw') throw new Error('no');
      return request.headers['x-staff'] === 'yes' || request.headers['x-staff'];
    },
  };
}

@Module({
  imports: [
    ConfigModule.forRoot(),
    DoctorModule.forRoot(options),
    PatientsModule,
    ...(process.env.CATCH_ALL ? [FallbackModule] : []),
  ],
  providers: [
    { provide: APP_GUARD, useClass: StaffGuard },
    { provide: 'MOTTO', useValue: '${PROVIDED}' },
    { provide: 'VAULT', useValue: { key: process.env.VAULT } },
    { provide: ${JSON.stringify(MARKUP)}, useValue: process.env.VAULT },
  ],
})
export class AppModule {}
`,
  'src/enhancers.ts': `
import { Catch, Injectable } from '@nestjs/common';

@Injectable()
export class StaffGuard { canActivate() { return false; } }
@Injectable()
export class OwnerGuard { canActivate() { return true; } }
@Injectable()
export class AuditInterceptor { intercept(_context, next) { return next.handle(); } }
@Injectable()
export class TraceMiddleware { use(_request, _response, next) { next(); } }
@Catch(RangeError)
export class RangeFilter { catch(error) { throw error; } }
`,
  'src/patients.ts': `
import * as nest from '@nestjs/common';
import { Controller, forwardRef, Get, Injectable, Module, Param, ParseIntPipe } from '@nestjs/common';
import { AuditInterceptor, OwnerGuard, RangeFilter, TraceMiddleware } from './enhancers';
import { VisitLog, VisitsModule } from './visits';

@Injectable()
export class PatientsService {
  constructor(private log: VisitLog) {} // ${MARKUP}
  readonly apiKey = '${SOURCE_SECRET}';
}

@Controller('patients')
@nest.UseInterceptors(AuditInterceptor)
export class PatientsController {
  constructor(private readonly patients: PatientsService) {}

  @Get(':id')
  @nest.UseGuards(OwnerGuard)
  @nest.UseFilters(RangeFilter)
  findOne(@Param('id', ParseIntPipe) id: number) { return id; }

  @Get('me')
  findMe() { return 'me'; }

  @nest.Post()
  admit() {}
}

@Module({
  imports: [forwardRef(() => VisitsModule)],
  controllers: [PatientsController],
  providers: [PatientsService],
})
export class PatientsModule {
  configure(consumer: nest.MiddlewareConsumer) {
    consumer.apply(TraceMiddleware).forRoutes(PatientsController);
  }
}
`,
  'src/visits.ts': `
import { forwardRef, Injectable, Module, Scope } from '@nestjs/common';
import { PatientsModule } from './patients';

@Injectable({ scope: Scope.REQUEST })
export class VisitLog {}

@Module({ imports: [forwardRef(() => PatientsModule)], providers: [VisitLog], exports: [VisitLog] })
export class VisitsModule {}
`,
  'src/entities.ts': `
import { Column, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
export class Patient {
  @PrimaryGeneratedColumn() id: number;
  @Column({ unique: true }) email: string;
}

@Entity('visits')
export class Visit {
  @PrimaryGeneratedColumn() id: number;
  @ManyToOne(() => Patient) patient: Patient;
}
`,
  'src/unused.ts': `
import { Module } from '@nestjs/common';
import { VisitsModule } from '~/visits';

@Module({ imports: [VisitsModule] })
export class ArchiveModule {}
`,
};
