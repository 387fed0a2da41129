import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { mikroOrmApp, prismaApp, sequelizeApp, typeormApp } from '../../../test/support/orms';
import { generatedClient } from '../../../test/support/prisma';
import { noUndefinedInWhere as rule } from './rule';

const leftOut = (query: string) => ({
  handlers: `async one(name?: string) { return (await ${query})?.name ?? 'nobody'; } @Get() find() { return this.one(); }`,
});
for (const [orm, broken, finding, symptom] of [
  [
    'Prisma',
    {
      ...generatedClient(),
      'app.module': prismaApp(leftOut('this.db.user.findFirst({ where: { name } })')),
    },
    'drops the condition',
    'ann',
  ],
  [
    'Sequelize',
    sequelizeApp(leftOut('this.users.findOne({ where: { name } })')),
    'throws',
    expect.stringContaining('500'),
  ],
  ['MikroORM', mikroOrmApp(leftOut('this.db.findOne(User, { name })')), 'looks for null', 'nobody'],
] as const)
  describeSymptom(rule, `the wrong answer from ${orm}`, {
    broken,
    remedy: [['this.one()', `this.one('bo')`]],
    finding,
    observe: async ({ http }) => (await http.get('/')).text,
    symptom,
    cured: 'bo',
  });

const signedIn = ({
  claims = '{ sub: 2 }',
  user = '{ userId: payload.sub }',
  parameter = '@Req() request',
  body = 'return this.users.findOneBy({ id: request.user.userId });',
  code = '',
}) =>
  typeormApp({
    code: `import { ExtractJwt, Strategy } from 'passport-jwt'; ${code}
      @Injectable() class JwtStrategy extends PassportStrategy(Strategy) {
        constructor(private db: DataSource) { super({ jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(), secretOrKey: 'k' }); }
        validate(payload) { return ${user}; }
      }`,
    handlers: `@Inject() jwt: JwtService; @Post() signIn() { return this.jwt.sign(${claims}); }
      @Get() @UseGuards(AuthGuard('jwt')) me(${parameter}) {
        ${body}
      }`,
    imports: `JwtModule.register({ secret: 'k' })`,
    providers: 'JwtStrategy',
  });
const observe = async ({ http }) =>
  (await http.get('/').auth((await http.post('/')).text, { type: 'bearer' })).body.name;
const BY_CLAIM = {
  user: 'this.db.getRepository(User).findOne({ where: { id: payload.id } })',
  body: 'return request.user;',
};
const BY_USER = 'return this.users.findOneBy({ id: request.user.id });';

describeSymptom(rule, 'the first user, for a claim that is not signed', {
  broken: signedIn(BY_CLAIM),
  remedy: [['payload.id', 'payload.sub']],
  finding: 'No token that the app signs has the claim id',
  observe,
  symptom: 'ann',
  cured: 'bo',
});

describeSymptom(rule, 'the first user, for a property that the user lacks', {
  broken: signedIn({ body: BY_USER }),
  remedy: [['user.id', 'user.userId']],
  finding: 'The user that validate() returns has no id',
  observe,
  symptom: 'ann',
  cured: 'bo',
});

const CURRENT = `const Current = createParamDecorator((key, context) => {
  const { user } = context.switchToHttp().getRequest(); return key ? user?.[key] : user; });`;

describeExamples(rule, {
  guilty: [
    [
      'a value that passes a function which calls itself',
      typeormApp({
        handlers: `async one(owner, tries) { return (await this.users.findOneBy({ name: owner.name })) ?? (tries && this.one(owner, tries - 1)); }
          @Get() find() { return this.one({ name: undefined }, 2); }`,
      }),
      'No value is given here',
    ],
    [
      'claims from a helper',
      signedIn({
        ...BY_CLAIM,
        claims: 'claimsOf(2)',
        code: 'const claimsOf = (sub) => ({ sub });',
      }),
      'Read sub',
    ],
    [
      'a destructured user from a decorator',
      signedIn({
        code: CURRENT,
        parameter: '@Current() user: User',
        body: 'const { id } = user; return this.users.find({ where: { owner: { id } } });',
      }),
      'owner.id is undefined',
    ],
    [
      'the key of a decorator',
      signedIn({
        code: CURRENT,
        parameter: `@Current('id') id: number`,
        body: 'const where = { id }; return this.db.manager.countBy(User, where);',
      }),
      'has no id',
    ],
    [
      'a write of every row',
      prismaApp({
        handlers:
          'wipe(name?: string) { return this.db.user.deleteMany({ where: { name } }); } run() { return this.wipe(undefined); }',
      }),
      'changes the rows of everyone',
    ],
  ],
  innocent: [
    ['claims that are spread', signedIn({ ...BY_CLAIM, claims: '{ ...load(), sub: 2 }' })],
    ['a user that is passed on whole', signedIn({ user: 'payload', body: BY_USER })],
    [
      'a user that a guard replaces',
      signedIn({
        body: BY_USER,
        code: 'class Guard { canActivate(request) { request.user = load(); } }',
      }),
    ],
    [
      'a value that is tested',
      signedIn({ body: `if (!request.user.id) throw new Error();\n${BY_USER}` }),
    ],
    ['an optional filter', typeormApp(leftOut('this.users.find({ where: { name } })'))],
    ['one of two conditions', typeormApp(leftOut('this.users.findOneBy({ id: 1, name })'))],
    [
      'a default',
      typeormApp({
        handlers:
          'one(id = 1) { return this.users.findOneBy({ id }); } run() { return this.one(); }',
      }),
    ],
    [
      'a destructured default',
      signedIn({ body: 'const { id = 1 } = request.user; return this.users.findOneBy({ id });' }),
    ],
  ],
});
