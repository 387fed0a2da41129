// An app whose files each have several texts. What one file says changes what another one means.
const nest = (...names: string[]) => `import { ${names.join(', ')} } from '@nestjs/common';\n`;

const main = (setup = '') => `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
import { PREFIX } from './shared';
async function start() {
  const app = await NestFactory.create(AppModule);
  ${setup}
  await app.listen(3000);
}
void start();`;

const guard = (body: string) => `${nest('Injectable')}import { Reflector } from '@nestjs/core';
import { OPEN } from './shared';
import { Sessions } from './sessions';
@Injectable()
export class Gate {
  constructor(private readonly reflector: Reflector, private readonly sessions: Sessions) {}
  canActivate(context) { ${body} }
}`;
const CHECKS = 'this.sessions.holds(context.switchToHttp().getRequest().headers.authorization)';

const sessions = (members: string, head = '') => `${nest('Injectable')}${head}
@Injectable()
export class Sessions { ${members} }`;
const HOLDS = 'holds(token: string) { return token === process.env.TOKEN && !!token; }';

const mail = (members: string, head = '') => `${nest('Injectable')}${head}
import { retry } from './shared';
@Injectable()
export class Mail { ${members} }`;

const orders = (heritage: string, members = '') => `${nest('Controller', 'Get', 'Post')}
import { Base } from './base';
import { Mail } from './mail';
import { Open, PREFIX } from './shared';
import { Gated } from './shared/gated';
@Gated()
@Controller(PREFIX)
export class Orders ${heritage} {
  constructor(private readonly mail: Mail) { ${heritage && 'super();'} }
  @Open() @Get('latest') latest() { this.mail.send(); }
  @Post() create() {}
  ${members}
}`;

const mailModule = (exported: string) => `${nest('Module')}import { Mail } from './mail';
import { Sessions } from './sessions';
export const SERVICES = [Mail, Sessions];
export const listed = () => SERVICES;
@Module({ providers: SERVICES, exports: ${exported} })
export class MailModule {}`;

const extra = (code: string) => `${nest('Module')}import { listed, SERVICES } from './mail.module';
import { Orders } from './orders';
${code}`;

const decorator = (name: string, result: string) =>
  `${nest('applyDecorators', 'SetMetadata', 'UseGuards')}import { Gate } from '../gate';
import { OPEN } from './constants';
export const ${name} = () => ${result};`;

const row = (members: string) => `import { Column, PrimaryColumn } from 'typeorm';
export abstract class Row { ${members} }`;

/** The first text of each file stands at first. */
export const VARIANTS: Record<string, string[]> = {
  'src/main.ts': [main(), main('app.setGlobalPrefix(PREFIX);'), 'export {};'],
  'src/app.module.ts': ['Extra, MailModule', 'Extra'].map(
    (imports) => `${nest('Module')}import { Extra } from './extra';
import { MailModule } from './mail.module';
import { Orders } from './orders';
@Module({ imports: [${imports}], controllers: [Orders] })
export class AppModule {}`,
  ),
  'src/mail.module.ts': [mailModule('[...SERVICES]'), mailModule('[Sessions]')],
  'src/extra.ts': [
    extra('@Module({})\nexport class Extra {}'),
    extra('SERVICES.push(Orders);\n@Module({})\nexport class Extra {}'),
    // Only evaluating it shows that it changes another file's list.
    extra(
      'const none = () => { listed().pop(); return []; };\n@Module({ providers: none() })\nexport class Extra {}',
    ),
    "import { NestFactory } from '@nestjs/core';\nimport { MailModule } from './mail.module';\nexport class Extra {}\nvoid NestFactory.createApplicationContext(MailModule);",
  ],
  'src/mail.ts': [
    mail('async send() {}'),
    mail('send() {}'),
    mail('send() { return retry(); }'),
    mail(
      'constructor(private sessions: Sessions) {} async send() {}',
      "import { Sessions } from './sessions';",
    ),
    mail(
      'constructor(private sessions: Sessions) {} async send() {}',
      "import type { Sessions } from './sessions';",
    ),
    mail('async send() {}').replace('class Mail', 'class Post'),
    'class {{',
  ],
  'src/sessions.ts': [
    sessions(HOLDS),
    sessions('holds(token: string) { return true; }'),
    sessions(`constructor(private mail: Mail) {} ${HOLDS}`, "import { Mail } from './mail';"),
  ],
  'src/gate.ts': [
    guard(`return this.reflector.get(OPEN, context.getHandler()) || ${CHECKS};`),
    guard(`return ${CHECKS};`),
    guard('return true;').replace('canActivate', 'activate'),
  ],
  'src/orders.ts': [orders(''), orders('extends Base'), orders('', "@Get('latest') again() {}")],
  'src/base.ts': [
    `${nest('Get')}export class Base { @Get(':id') find() {} }`,
    `${nest('Delete')}export class Base { @Delete(':id') remove() {} }`,
    "import { Orders } from './orders';\nexport class Base extends Orders {}",
  ],
  'src/shared/index.ts': [
    ['constants', 'open', 'retry'],
    ['retry', 'constants', 'open'],
    ['open', 'retry'],
  ].map((files) => files.map((file) => `export * from './${file}';`).join('\n')),
  'src/shared/constants.ts': [
    "export const PREFIX = 'orders';\nexport const OPEN = 'isPublic';",
    "export { PREFIX } from '../mocks/prefix';\nexport const OPEN = Symbol('isPublic');",
    "import { retry } from './retry';\nexport const OPEN = 'isPublic';\nexport const again = () => retry();",
  ],
  'src/shared/open.ts': [
    decorator('Open', 'SetMetadata(OPEN, true)'),
    decorator('Open', "SetMetadata('other', true)"),
  ],
  'src/shared/gated.ts': [
    decorator('Gated', 'applyDecorators(UseGuards(Gate))'),
    decorator('Gated', 'applyDecorators()'),
  ],
  'src/shared/retry.ts': [
    'export async function retry() {}',
    "export const PREFIX = 'retried';\nexport function retry() {}",
    "import { again } from './constants';\nexport const retry = () => (Date.now() ? again() : fetch(''));",
  ],
  'src/mocks/prefix.ts': ["export const PREFIX = 'mocked';", "export const PREFIX = '';", '{{'],
  'src/row.ts': [row('@PrimaryColumn() id: string;'), row('@Column() id: string;')],
  'src/order.entity.ts': ['extends Row', ''].map(
    (heritage) => `import { Column, Entity } from 'typeorm';
import { Row } from './row';
@Entity()
export class Order ${heritage} { @Column() total: number; }`,
  ),
};
