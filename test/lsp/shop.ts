const NEST = (names: string) => `import { ${names} } from '@nestjs/common';\n`;

/** An app without a finding. */
export const SHOP = {
  'package.json': JSON.stringify({ name: 'shop', dependencies: { '@nestjs/core': '^11.0.0' } }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
  }),
  'src/main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';

async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.setGlobalPrefix('api');
  await app.listen(3000);
}
void bootstrap();
`,
  'src/app.module.ts': `${NEST('Module')}import { MailModule } from './mail/mail.module';
import { UsersModule } from './users/users.module';

@Module({ imports: [MailModule, UsersModule] })
export class AppModule {}
`,
  'src/mail/mail.service.ts': `${NEST('Injectable')}
@Injectable()
export class MailService {
  send(to: string) {
    return to;
  }
}
`,
  'src/mail/mail.module.ts': `${NEST('Module')}import { MailService } from './mail.service';

@Module({ providers: [MailService], exports: [MailService] })
export class MailModule {}
`,
  'src/users/users.service.ts': `${NEST('Injectable')}import { MailService } from '../mail/mail.service';

@Injectable()
export class UsersService {
  constructor(private readonly mail: MailService) {}

  find(id: string) {
    return this.mail.send(id);
  }
}
`,
  'src/users/key.guard.ts': `${NEST('CanActivate, ExecutionContext, Injectable')}
@Injectable()
export class KeyGuard implements CanActivate {
  canActivate(context: ExecutionContext) {
    return context.switchToHttp().getRequest().headers.authorization !== undefined;
  }
}
`,
  'src/users/users.controller.ts': `${NEST('Controller, Get, Param, UseGuards')}import { KeyGuard } from './key.guard';
import { UsersService } from './users.service';

@UseGuards(KeyGuard)
@Controller('users')
export class UsersController {
  constructor(private readonly users: UsersService) {}

  @Get(':id')
  findOne(@Param('id') id: string) {
    return this.users.find(id);
  }
}
`,
  'src/users/users.module.ts': `${NEST('Module')}import { MailModule } from '../mail/mail.module';
import { UsersController } from './users.controller';
import { UsersService } from './users.service';

@Module({
  imports: [MailModule],
  controllers: [UsersController],
  providers: [UsersService],
})
export class UsersModule {}
`,
};

export const MAIL = 'src/mail/mail.service.ts';
export const MAIL_MODULE = 'src/mail/mail.module.ts';
export const USERS = 'src/users/users.service.ts';
export const USERS_MODULE = 'src/users/users.module.ts';
export const CONTROLLER = 'src/users/users.controller.ts';
export const EXPORT = ', exports: [MailService]';

export const below = (folder: string, files: Record<string, string> = SHOP) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

export const LOST_EXPORT = [
  `${MAIL_MODULE}: no-unresolved-dependencies on MailService`,
  `${USERS}: no-unresolved-dependencies on mail`,
];
