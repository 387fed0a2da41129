import { scanInMemory } from '../../lib/engine/scan-memory';
import { comparesRevisions } from '../../lib/model/changes';
import type { Report } from '../../lib/model/report';
import { builtInRules } from '../../rules';

type Files = Record<string, string>;

const MANIFESTS = {
  'package.json': JSON.stringify({
    name: 'shop',
    dependencies: { '@nestjs/common': '^11.0.0', '@nestjs/core': '^11.0.0', typeorm: '^0.3.0' },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
  }),
};

/** The report on `after`, compared with `before`. */
export async function compareFiles(
  before: Files,
  after: Files,
  rules = builtInRules.filter(({ meta }) => comparesRevisions(meta.id)),
) {
  const scan = (files: Files, comparison: object) =>
    scanInMemory({ files: { ...MANIFESTS, ...files }, rules, comparison });
  const { outline } = await scan(before, {});
  return (await scan(after, { before: outline })).report;
}

/** Replaces each text or pattern in the files' names and contents. One that is nowhere is an error. */
export function edited(files: Files, ...edits: [string | RegExp, string][]): Files {
  return edits.reduce((all, [from, to]) => {
    const entries = Object.entries(all).map((entry) =>
      entry.map((one) => one.replaceAll(from, to)),
    );
    if (String(entries) === String(Object.entries(all))) throw new Error(`No file has ${from}.`);
    return Object.fromEntries(entries);
  }, files);
}

export const changesIn = ({ changes }: Report) =>
  changes!.map(({ subject, description }) => `${subject}: ${description}`);

export const lossesIn = ({ diagnostics }: Report) =>
  diagnostics.map(({ severity, subject }) => `${severity} ${subject}`);

/** What the edits do to `STAFF`. */
export const afterEdits = (...edits: [string | RegExp, string][]) =>
  compareFiles(STAFF, edited(STAFF, ...edits));

/** An app with guards, roles, a global pipe and a serializer. */
export const STAFF: Files = {
  '.env.example': 'PORT=3000\n',
  'src/main.ts': `import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { AppModule } from './app.module';

async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.useGlobalPipes(new ValidationPipe({ whitelist: true }));
  app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
  await app.listen(process.env.PORT ?? 3000);
}
void bootstrap();
`,
  'src/app.module.ts': `import { Module } from '@nestjs/common';
import { ScheduleModule } from '@nestjs/schedule';
import { JwtStrategy } from './auth';
import { UsersModule } from './users/users.module';

@Module({ imports: [ScheduleModule.forRoot(), UsersModule], providers: [JwtStrategy] })
export class AppModule {}
`,
  'src/auth.ts': `import { CanActivate, ExecutionContext, Injectable, SetMetadata } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { AuthGuard, PassportStrategy } from '@nestjs/passport';
import { ExtractJwt, Strategy } from 'passport-jwt';

export const Public = () => SetMetadata('public', true);
export const Roles = (...roles: string[]) => SetMetadata('roles', roles);

@Injectable()
export class JwtStrategy extends PassportStrategy(Strategy) {
  constructor() {
    super({ jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(), secretOrKey: process.env.KEY });
  }

  validate(payload: object) {
    return payload;
  }
}

@Injectable()
export class JwtGuard extends AuthGuard('jwt') {
  constructor(private readonly reflector: Reflector) {
    super();
  }

  canActivate(context: ExecutionContext) {
    if (this.reflector.get('public', context.getHandler())) return true;
    return super.canActivate(context);
  }
}

@Injectable()
export class RolesGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext) {
    const roles = this.reflector.get<string[]>('roles', context.getHandler());
    if (!roles) return true;
    return roles.includes(context.switchToHttp().getRequest().user.role);
  }
}
`,
  'src/users/user.ts': `import { Exclude } from 'class-transformer';
import { IsEmail, IsString, MinLength, ValidateNested } from 'class-validator';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('people')
export class User {
  @PrimaryGeneratedColumn() id: number;
  @Column() email: string;
  @Exclude()
  @Column() password: string;
}

export class Address {
  @IsString() city: string;
}

export class CreateUserDto {
  @IsEmail() email: string;
  @MinLength(8) password: string;
  @IsString() @ValidateNested() address: Address;
}
`,
  'src/users/users.service.ts': `import { Injectable, Scope } from '@nestjs/common';
import { Cron } from '@nestjs/schedule';
import { User } from './user';

@Injectable()
export class UsersService {
  find(): User {
    return new User();
  }
}

@Injectable()
export class Cleaner {
  @Cron('0 * * * *')
  sweep() {}
}
`,
  'src/users/users.controller.ts': `import { Body, Controller, Delete, Get, Param, ParseIntPipe, Post, UseGuards } from '@nestjs/common';
import { JwtGuard, Public, Roles, RolesGuard } from '../auth';
import { CreateUserDto } from './user';
import { UsersService } from './users.service';

@UseGuards(JwtGuard, RolesGuard)
@Controller('users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Roles('admin')
  @Get()
  list() {
    return [this.users.find()];
  }

  @Post()
  create(@Body() dto: CreateUserDto) {
    return { user: this.users.find() };
  }

  @Delete(':id')
  remove(@Param('id', ParseIntPipe) id: number) {}
}
`,
  'src/users/users.module.ts': `import { Module } from '@nestjs/common';
import { UsersController } from './users.controller';
import { Cleaner, UsersService } from './users.service';

@Module({ controllers: [UsersController], providers: [UsersService, Cleaner] })
export class UsersModule {}
`,
};
