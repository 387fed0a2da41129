import { exampleFiles } from '../../../test/support/example';
import { testRule } from '../../engine/rule-tester';
import { defineRule } from '../../engine/rule/rule';
import { behavioursIn, type Behaviour } from './behaviour';

const REQUEST = 'context.switchToHttp().getRequest()';
const guard = (body: string, more = '') =>
  `@Injectable() class Guard { ${more} canActivate(context) { ${body} } }`;

/** All that is true of the guard, in words. */
async function traitsOf(code: string, bound = 'Guard') {
  let found!: Behaviour;
  const rule = defineRule({
    meta: { id: 'a/b', category: 'security', severity: 'info', description: 'a', help: 'b' },
    checkApp(context) {
      const { app } = context;
      found = behavioursIn(app, context).of(app.model.handlers[0]!.enhancers[0]!);
    },
  });
  await testRule(
    rule,
    exampleFiles(`${code}
      @Controller() class Cats { @UseGuards(${bound}) @Get() list() {} }
      @Module({ controllers: [Cats] }) export class AppModule {}`),
  );
  return [
    ...Object.keys(found)
      .filter((key) => found[key] === true)
      .sort(),
    ...found.userReads.map(({ how }) => `user:${how}`),
    ...found.metadata.map(({ key }) => `key:${key.name}`),
  ].join(' ');
}

it.each<[traits: string, code: string, bound?: string]>([
  ['authenticates setsUser', '', `AuthGuard('jwt')`],
  ['limitsRate', 'class Guard extends ThrottlerGuard {}'],
  ['opaque', `import { Guard } from 'unheard-of';`],
  ['', `class Guard extends AuthGuard('jwt') { canActivate() { return true; } }`],
  [
    'admitsAnonymous authenticates setsUser',
    `class Guard extends AuthGuard('jwt') { handleRequest(error, user) { return user; } }`,
  ],
  [
    `authenticates setsUser key:'isPublic'`,
    `class Base extends AuthGuard('jwt') {
      canActivate(context) { return this.reflector.get('isPublic', context.getHandler()) || super.canActivate(context); }
      handleRequest(error, user) { if (!user) throw new UnauthorizedException(); return user; }
    }
    class Guard extends Base {}`,
  ],
  [
    'authenticates readsCredentials',
    guard(
      `return !!this.jwt.verify(${REQUEST}.headers.token);`,
      'constructor(private jwt: JwtService) {}',
    ),
  ],
  [
    'authenticates setsUser',
    `const KEY = 'user'; function attach(req) { req[KEY] = {}; } ${guard(`attach(${REQUEST});`)}`,
  ],
  ['user:required', guard(`const { user } = ${REQUEST}; return user.isAdmin;`)],
  ['user:tested', guard(`const r = ${REQUEST}; const who = r.user; return !!who && who.isAdmin;`)],
  ['opaque', guard(`return this.others[0].canActivate(context);`)],
  [
    'user:tested',
    `function RoleGuard(role) { ${guard(`return ${REQUEST}.user?.role === role;`)} return mixin(Guard); }`,
    `RoleGuard('admin')`,
  ],
])('finds "%s" (%#)', async (traits, code, bound = 'Guard') => {
  expect(await traitsOf(code, bound)).toBe(traits);
});
