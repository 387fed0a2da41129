import { describeRule } from '../../../test/support/nest-app';
import { noUnreadAccessMetadata } from './rule';

const roles = "const KEY = 'roles'; const Roles = (...names) => SetMetadata(KEY, names);";
const guard = (read: string) =>
  `@Injectable() class RolesGuard { constructor(private reflector: Reflector) {} canActivate(context) { return !${read}; } }`;
const fromHandler = guard('this.reflector.get(KEY, context.getHandler())');
const fromBoth = (key: string) =>
  guard(`this.reflector.getAllAndOverride(${key}, [context.getHandler(), context.getClass()])`);
const get = (onClass: string, onMethod = '') =>
  `${onClass} @Controller('a') class AController { ${onMethod} @Get() one() {} }`;
const guarded = get('@UseGuards(RolesGuard)', "@Roles('admin')");

describeRule(noUnreadAccessMetadata, {
  guilty: [
    [
      'another key in a field of the guard',
      `class Gate { private readonly key = 'role'; constructor(private reflector: Reflector) {} canActivate(context) { return !this.reflector.get(this.key, context.getHandler()); } } @Controller() class NotesController { @SetMetadata('roles', ['admin']) @UseGuards(Gate) @Get() all() {} }`,
      "reads the metadata key 'role'",
    ],

    [
      'an exemption under another key',
      fromBoth("'isPublic'") + get('@UseGuards(RolesGuard)', "@SetMetadata('public', true)"),
      "Read 'public' in place of 'isPublic'",
    ],
    [
      'another key',
      roles + fromBoth("'role'") + guarded,
      "RolesGuard reads the metadata key 'role', but @Roles() writes another",
    ],
    [
      'a string for a made decorator',
      `const Roles = Reflector.createDecorator(); ${fromBoth("'roles'")} ${guarded}`,
      "Read Roles in place of 'roles'",
    ],
    [
      'the class, read from the handler',
      roles + fromHandler + get("@UseGuards(RolesGuard) @Roles('admin')"),
      'is set on the class',
    ],
    [
      'a guard that is not bound',
      roles + fromHandler + get("@UseGuards(AuthGuard('jwt'))", "@Roles('admin')"),
      'RolesGuard, which reads it, is not bound',
    ],
    ['no reader at all', roles + get('', "@Roles('admin')"), 'no guard reads its key'],
  ],
  innocent: [
    [
      'a guard in a file that is not scanned',
      `import { RolesGuard } from './mocks/guard'; ${roles} ${guarded}`,
      { files: { 'src/mocks/guard.ts': fromBoth("'roles'").replace('class', 'export class') } },
    ],
    ['a policy that is not about access', get('', "@SetMetadata('cachePolicy', 'none')")],
    ['the same key by another name', roles + fromBoth("'roles'") + guarded],
    [
      'a made decorator',
      `const Roles = Reflector.createDecorator(); ${fromBoth('Roles')} ${guarded}`,
    ],
    ['its KEY', `const Roles = Reflector.createDecorator(); ${fromBoth('Roles.KEY')} ${guarded}`],
    [
      'a global guard',
      roles + fromHandler + get('', "@Roles('admin')"),
      { module: 'providers: [{ provide: APP_GUARD, useClass: RolesGuard }]' },
    ],
    [
      'a read in a base class',
      `${roles} ${fromHandler} class Sub extends RolesGuard {} ${get('@UseGuards(Sub)', "@Roles('admin')")}`,
    ],
    [
      'a read in a helper',
      `${roles} const read = (r, c, key) => r.get(key, c.getHandler()); ${guard('read(this.reflector, context, KEY)')} ${guarded}`,
    ],
    ["a library's guard", `import { RolesGuard } from 'other'; ${roles} ${guarded}`],
    ['an exemption with nothing to lift', get('', "@SetMetadata('isPublic', true)")],
    ['other metadata', get('', "@SetMetadata('message', 'hello')")],
  ],
});
