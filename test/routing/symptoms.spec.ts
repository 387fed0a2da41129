import { NestFactory } from '@nestjs/core';
import { Server } from '@nestjs/microservices';
import type { AnyRule } from '../../lib/rule-api';
import * as rules from '../../rules/correctness';
import { findingsIn, nestApp, withImports, type AppParts } from '../support/nest-app';
import { evaluate, serve } from './serve';

/** In the code and its parts, `«broken¦fixed»` marks the edit. Answers are `status body`. */
interface Symptom {
  rule: AnyRule;
  code: string;
  parts?: AppParts;
  request: [method: string, url: string, body?: unknown];
  broken: RegExp;
  fixed: RegExp;
}

const controller = (members: string, decorators = '') =>
  `${decorators} @Controller('a') class AController { ${members} }`;
const pipe = (options = '') => ({ main: `app.useGlobalPipes(new ValidationPipe(${options}))` });
const dto = 'class Dto { @IsEmail() email: string; }';
const echo = (parameter: string) => controller(`@Post() one(${parameter}) { return value; }`);
const bad = { email: 'no' };
const answering = (name: string) =>
  `catch(error, host) { host.switchToHttp().getResponse().send('${name}'); }`;
const rolesGuard = (key: string) =>
  `@Injectable() class RolesGuard { constructor(private reflector: Reflector) {} canActivate(context) { return !this.reflector.get(${key}, context.getHandler()); } }`;
const roles = "@SetMetadata('roles', ['admin'])";

const symptoms: Record<string, Symptom> = {
  'a RouterModule target answers 404': {
    rule: rules.noUnimportedRouterModule,
    code: `${controller('@Get() one() {}')} @Module({ controllers: [AController] }) class A {}`,
    parts: {
      controllers: '',
      module: "imports: [«¦A,» RouterModule.register([{ path: 'v', module: A }])]",
    },
    request: ['GET', '/v/a'],
    broken: /^404/,
    fixed: /^200/,
  },
  'a parameter is undefined': {
    rule: rules.paramDecoratorMatchesRoute,
    code: controller("@Get(':id') one(@Param('«key¦id»') id: string) { return String(id); }"),
    request: ['GET', '/a/7'],
    broken: /undefined/,
    fixed: /200 7/,
  },
  'the lower decorator is lost': {
    rule: rules.noStackedRouteDecorators,
    code: controller('«@Put()¦» @Patch() one() {}'),
    request: ['PATCH', '/a'],
    broken: /^404/,
    fixed: /^200/,
  },
  'a returned value is not sent': {
    rule: rules.requireResPassthrough,
    code: controller("@Get() one(@Res(«¦{ passthrough: true }») res) { return 'value'; }"),
    // Ends, once the handler is done, a request that would hang.
    parts: {
      main: "app.use((req, res, next) => { next(); setTimeout(() => res.headersSent || res.end('hung'), 200); })",
    },
    request: ['GET', '/a'],
    broken: /hung/,
    fixed: /value/,
  },
  'middleware does not run': {
    rule: rules.noUnmatchedMiddleware,
    code: `class Deny { use(req, res, next) { return req.user ? next() : res.sendStatus(401); } } ${controller('@Get() one() {}')}`,
    parts: {
      main: "app.setGlobalPrefix('api')",
      configure: "consumer.apply(Deny).forRoutes('«api/¦»a')",
    },
    request: ['GET', '/api/a'],
    broken: /^200/,
    fixed: /^401/,
  },
  'a middleware path stops the app': {
    rule: rules.noInvalidRoutePath,
    code: controller('@Get() one() {}'),
    parts: { configure: "consumer.apply((req, res, next) => next()).forRoutes('«a*¦a/*»')" },
    request: ['GET', '/a'],
    broken: /^Missing parameter name/,
    fixed: /^200/,
  },
  'a prefix exclusion stops the app': {
    rule: rules.noInvalidRoutePath,
    code: controller('@Get() one() {}'),
    parts: { fastify: true, main: "app.setGlobalPrefix('api', { exclude: ['«a/:id?¦a{/:id}»'] })" },
    request: ['GET', '/a'],
    broken: /^Unexpected \?/,
    fixed: /^200/,
  },
  'an interface is not validated': {
    rule: rules.noErasedDto,
    code: `${dto} interface Shape { email: string } ${echo('@Body() value: «Shape¦Dto»')}`,
    parts: pipe(),
    request: ['POST', '/a', bad],
    broken: /^201/,
    fixed: /^400/,
  },
  'validators do not run without a pipe': {
    rule: rules.requireValidationPipe,
    code: dto + echo('@Body(«¦ValidationPipe») value: Dto'),
    request: ['POST', '/a', bad],
    broken: /^201/,
    fixed: /^400/,
  },
  'Partial<> is not validated': {
    rule: rules.noErasedDto,
    code: dto + echo('@Body() value: «Partial<Dto>¦Dto»'),
    parts: pipe(),
    request: ['POST', '/a', bad],
    broken: /^201/,
    fixed: /^400/,
  },
  'an array is not validated': {
    rule: rules.noErasedDto,
    code: dto + echo('@Body(«ParseArrayPipe¦new ParseArrayPipe({ items: Dto })») value: Dto[]'),
    parts: pipe(),
    request: ['POST', '/a', [bad]],
    broken: /^201/,
    fixed: /^400/,
  },
  'a nested DTO is not validated': {
    rule: rules.validatedNonPrimitiveNeedsType,
    code: `${dto} class Outer { @ValidateNested() «¦@Type(() => Dto)» inner: Dto; } ${echo('@Body() value: Outer')}`,
    parts: pipe(),
    request: ['POST', '/a', { inner: bad }],
    broken: /^201/,
    fixed: /^400/,
  },
  'each changes only the wording': {
    rule: rules.validateNestedArrayEach,
    code: `${dto} class Outer { @ValidateNested(«¦{ each: true }») @Type(() => Dto) all: Dto[]; } ${echo('@Body() value: Outer')}`,
    parts: pipe(),
    request: ['POST', '/a', { all: [bad, 1] }],
    broken: /must be an email","all.nested/,
    fixed: /must be an email.*each value/,
  },
  'the whitelist strips a property': {
    rule: rules.noStrippedProperties,
    code: `class Dto { @IsInt() n: number; «¦@Allow()» note: string; } ${echo('@Body() value: Dto')}`,
    parts: pipe('{ whitelist: true }'),
    request: ['POST', '/a', { n: 1, note: 'x' }],
    broken: /{"n":1}/,
    fixed: /"note":"x"/,
  },
  'a query number is rejected': {
    rule: rules.requireQueryConversion,
    code: `class Dto { «¦@Type(() => Number)» @IsInt() n: number; } ${echo('@Query() value: Dto')}`,
    parts: pipe('{ transform: true }'),
    request: ['POST', '/a?n=1'],
    broken: /^400/,
    fixed: /{"n":1}/,
  },
  'a converted query number is thrown away': {
    rule: rules.requireQueryConversion,
    code: `class Dto { @Type(() => Number) @IsInt() n: number; } ${echo('@Query() value: Dto')}`,
    parts: pipe('«¦{ whitelist: true }»'),
    request: ['POST', '/a?n=1'],
    broken: /{"n":"1"}/,
    fixed: /{"n":1}/,
  },
  'an excluded property is sent': {
    rule: rules.excludeNeedsSerializer,
    code: `class User { @Exclude() hash = 'x'; } ${controller('@Get() one() { return new User(); }', '«¦@UseInterceptors(ClassSerializerInterceptor)»')}`,
    request: ['GET', '/a'],
    broken: /hash/,
    fixed: /{}/,
  },
  'useGlobalFilters() is tried before APP_FILTER': {
    rule: rules.noShadowedFilters,
    code: `@Catch(«HttpException¦TypeError») class Broad { ${answering('broad')} } @Catch(NotFoundException) class Narrow { ${answering('narrow')} }`,
    parts: {
      module: 'providers: [{ provide: APP_FILTER, useClass: Narrow }]',
      main: 'app.useGlobalFilters(new Broad())',
    },
    request: ['GET', '/a'],
    broken: /broad/,
    fixed: /narrow/,
  },
  'a guard reads another key': {
    rule: rules.noUnreadAccessMetadata,
    code:
      rolesGuard("'«role¦roles»'") +
      controller(`${roles} @Get() one() {}`, '@UseGuards(RolesGuard)'),
    request: ['GET', '/a'],
    broken: /^200/,
    fixed: /^403/,
  },
  "a guard misses the class's metadata": {
    rule: rules.noUnreadAccessMetadata,
    code:
      rolesGuard("'roles'") +
      controller(`«¦${roles}» @Get() one() {}`, `«${roles}¦» @UseGuards(RolesGuard)`),
    request: ['GET', '/a'],
    broken: /^200/,
    fixed: /^403/,
  },
  'a guard finds no user': {
    rule: rules.noGuardBeforeAuth,
    code: `class Login { canActivate(c) { c.switchToHttp().getRequest().user = {}; return true; } }
      class Known { canActivate(c) { return !!c.switchToHttp().getRequest().user; } }
      ${controller('@Get() one() {}', '@UseGuards(«Known, Login¦Login, Known»)')}`,
    request: ['GET', '/a'],
    broken: /^403/,
    fixed: /^200/,
  },
};

describe.each(Object.entries(symptoms))('%s', (_, symptom) => {
  it.each(['broken', 'fixed'] as const)('on the %s app, Nest and the rule agree', async (twin) => {
    const edit = (text: string) => text.replace(/«(.*?)¦(.*?)»/g, twin === 'broken' ? '$1' : '$2');
    const [code, parts] = [
      edit(symptom.code),
      JSON.parse(edit(JSON.stringify(symptom.parts ?? {}))),
    ];
    const [method, url, body] = symptom.request;
    const { result, error } = await serve(nestApp(code, parts), (send) =>
      send({ method, url }, body),
    );
    expect(result ? `${result.status} ${result.body}` : error?.message).toMatch(symptom[twin]);
    expect(await findingsIn(symptom.rule, code, parts)).toHaveLength(twin === 'broken' ? 1 : 0);
  });
});

it('a later message handler replaces an earlier one', async () => {
  const code = controller(
    "@MessagePattern('p') one() { return 1; } @MessagePattern('p') two() { return 2; }",
  );
  const { Root } = evaluate(
    withImports(`${code} @Module({ controllers: [AController] }) export class Root {}`),
  );
  const strategy = new (class extends Server {
    listen = (ready: () => void) => ready();
    close() {}
    on() {}
    unwrap = () => undefined as never;
  })();
  const app = await NestFactory.createMicroservice(Root, { strategy, logger: false });
  await app.listen();
  expect(await strategy.getHandlerByPattern('p')?.({})).toBe(2);
  await app.close();
  const [finding] = await findingsIn(rules.noDuplicateMessagePatterns, code);
  expect(finding.message).toMatch(/^AController.one\(\) never receives/);
});
