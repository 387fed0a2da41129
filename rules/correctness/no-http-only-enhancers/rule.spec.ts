import { io } from 'socket.io-client';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { appOf, globalGuard, JWT_STRATEGY, REQUEST, bearer } from '../../../test/support/guarded';
import { noHttpOnlyEnhancers as rule } from './rule';

const GRAPHQL =
  'GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, context: ({ req, res }) => ({ req, res }) })';
const resolver = (
  decorators: string,
  code = '',
  { imports = '', providers = '', parameters = '', body = 'return 12;' } = {},
) =>
  appOf(
    `import { Query } from '@nestjs/graphql'; ${code}
    @Resolver() class StockResolver { ${decorators} @Query(() => Number) stock(${parameters}) { ${body} } }`,
    { imports: `${GRAPHQL}, ${imports}`, providers },
  );
const gateway = (decorators: string, code = '', providers = '') =>
  appOf(
    `class Bid { @IsInt() amount: number; } ${code}
    @WebSocketGateway() class BidsGateway { ${decorators} @SubscribeMessage('bid') place(@MessageBody() bid: Bid) { return bid; } }`,
    { providers },
  );
const guard = (body: string) => `@Injectable() class Branch { canActivate(context) { ${body} } }`;
const BRANCH = guard(`return ${REQUEST}.headers.branch === 'north';`);
const FILTER = `@Catch() class Errors { catch(error, host) {
  const response = host.switchToHttp().getResponse(); response.status(400).json({}); } }`;
const FROM_GRAPHQL = 'GqlExecutionContext.create(context).getContext()';
const stock = async ({ http }) => {
  const { body } = await http
    .post('/graphql')
    .set({ branch: 'north', ...bearer({}) })
    .send({ query: '{ stock }' });
  return body.errors?.[0].message ?? body.data.stock;
};
const UNDEFINED = expect.stringContaining('undefined');

describeSymptom(rule, 'a guard on a resolver', {
  broken: resolver('@UseGuards(Branch)', BRANCH),
  remedy: [[REQUEST, `${FROM_GRAPHQL}.req`]],
  finding: 'Branch takes the request from switchToHttp(), which in GraphQL is undefined',
  observe: stock,
  symptom: UNDEFINED,
  cured: 12,
});
describeSymptom(rule, "Passport's guard on a resolver", {
  broken: resolver('@UseGuards(Login)', `${JWT_STRATEGY} class Login extends AuthGuard('jwt') {}`),
  remedy: [
    [
      `AuthGuard('jwt') {`,
      `AuthGuard('jwt') { getRequest(context) { return ${FROM_GRAPHQL}.req; }`,
    ],
  ],
  finding: 'whose getRequest()',
  observe: stock,
  symptom: UNDEFINED,
  cured: 12,
});
describeSymptom(rule, 'a global rate limiter', {
  broken: resolver('', 'class Limit extends ThrottlerGuard {}', {
    imports: 'ThrottlerModule.forRoot([{ ttl: 1000, limit: 5 }])',
    providers: globalGuard('Limit'),
  }),
  remedy: [
    [
      'extends ThrottlerGuard {',
      `extends ThrottlerGuard { getRequestResponse(context) { return ${FROM_GRAPHQL}; }`,
    ],
  ],
  finding: 'whose getRequestResponse()',
  observe: stock,
  symptom: UNDEFINED,
  cured: 12,
});
for (const [title, filter, start] of [
  ['a global filter', FILTER, 'catch(error, host) {'],
  [
    "a subclass of Nest's filter",
    '@Catch() class Errors extends BaseExceptionFilter { catch(error, host) { super.catch(error, host); } }',
    '{ catch(error, host) {',
  ],
] as const)
  describeSymptom(rule, title, {
    broken: resolver('', filter, {
      providers: '{ provide: APP_FILTER, useClass: Errors }',
      body: `throw new NotFoundException('No stock');`,
    }),
    remedy: [[start, `${start} if (host.getType() !== 'http') throw error;`]],
    finding: 'Errors takes the response',
    observe: stock,
    symptom: expect.stringContaining('is not a function'),
    cured: 'No stock',
  });
describeSymptom(rule, 'a ValidationPipe on a gateway', {
  broken: gateway('@UsePipes(new ValidationPipe())'),
  remedy: [['Pipe()', `Pipe({ exceptionFactory: () => new WsException('Too low') })`]],
  finding: 'expects a WsException',
  async observe({ url }) {
    const socket = io(url, { transports: ['websocket'] }).emit('bid', {});
    const { message } = await new Promise<Error>((resolve) => socket.on('exception', resolve));
    socket.close();
    return message;
  },
  symptom: 'Internal server error',
  cured: 'Too low',
});

describeExamples(rule, {
  guilty: [
    [
      'a base class with a helper, behind a composed decorator',
      resolver(
        '@North()',
        `const requestOf = (context) => ${REQUEST};
        abstract class Base { canActivate(context) { const request = requestOf(context); return !!request.headers.branch; } }
        class Branch extends Base {} const North = () => applyDecorators(UseGuards(Branch));`,
      ),
      'Branch takes the request',
    ],
    [
      'an interceptor that main.ts binds',
      {
        'app.module': resolver(''),
        log: `export class Log { intercept(context, next) { const { method, url } = ${REQUEST}; console.log(method, url); return next.handle(); } }`,
        main: 'app.useGlobalInterceptors(new Log())',
      },
      'request.method throws',
    ],
    [
      'a parameter decorator',
      resolver('', `const Me = createParamDecorator((_, context) => ${REQUEST}.user);`, {
        parameters: '@Me() me',
      }),
      '@Me() takes the request',
    ],
    [
      'a filter on a gateway',
      gateway('@UseFilters(Errors)', FILTER),
      'in a gateway is no HTTP response',
    ],
    ['headers that are read from a socket', gateway('@UseGuards(Branch)', BRANCH), 'is the socket'],
    [
      'a subclass of the pipe on a message handler',
      {
        'app.module':
          appOf(`class Bid { @IsInt() amount: number; } class Strict extends ValidationPipe { constructor() { super({ whitelist: true }); } }
          @Controller() class BidsController { @MessagePattern('bid') place(@Payload(Strict) bid: Bid) {} }`),
        main: 'NestFactory.createMicroservice(AppModule).then((app) => app.listen());',
      },
      'RpcException',
    ],
  ],
  innocent: [
    [
      'a guard that asks for the type',
      resolver(
        '@UseGuards(Branch)',
        guard(`return context.getType() !== 'http' || ${REQUEST}.ip;`),
      ),
    ],
    [
      'a guard that asks whether it has a request',
      resolver('@UseGuards(Branch)', guard(`const r = ${REQUEST}; return !r || r.ip;`)),
    ],
    [
      'a guard that reads the handshake',
      gateway('@UseGuards(Branch)', guard(`return !!${REQUEST}.handshake.auth;`)),
    ],
    ['a global guard beside a gateway', gateway('', BRANCH, globalGuard('Branch'))],
    [
      'a pipe with a filter',
      gateway('@UsePipes(ValidationPipe) @UseFilters(Mine)', '@Catch() class Mine { catch() {} }'),
    ],
    [
      'an operation that skips the limiter',
      resolver('@SkipThrottle()', '', { providers: globalGuard('ThrottlerGuard') }),
    ],
    [
      "a field's resolver, which no guard reaches",
      appOf(`${BRANCH} @Resolver() class CatResolver { @ResolveField() name() {} }`, {
        providers: globalGuard('Branch'),
      }),
    ],
  ],
});
