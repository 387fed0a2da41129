// Small apps that use libraries, written without their imports, manifests and entry file.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { testRule } from '../../lib/engine/rule-tester';
import type { AnyRule } from '../../lib/rule-api';
import { withImports } from './nest-app';
import { packageRoot } from './project';
import { holding, wordingOf } from './wording';

/**
 * The code of `src/app.module.ts`, or files by name: `a/b` is `src/a/b.ts`, and a name such as `.env`
 * or `package.json` stands as it is. `main` is the entry file if it calls `NestFactory`, and otherwise
 * what is done with `app` before it listens.
 */
export type Example = string | Record<string, string>;

/** A name that several packages export comes from the first. Import it by hand to get another's. */
const EXPORTS = {
  '@nestjs/common': `All applyDecorators ArgumentsHost BadRequestException Body CallHandler CanActivate Catch
    ClassSerializerInterceptor Controller createParamDecorator Delete ExceptionFilter ExecutionContext ForbiddenException
    forwardRef Get Global Headers HttpException Inject Injectable Logger mixin Module NestInterceptor NotFoundException
    Optional Param ParseIntPipe Patch Post Put Query RawBody RawBodyRequest Req Res Scope SetMetadata UnauthorizedException
    UploadedFile UploadedFiles UseFilters UseGuards UseInterceptors UsePipes ValidationPipe`,
  '@nestjs/core': `APP_FILTER APP_GUARD APP_INTERCEPTOR APP_PIPE BaseExceptionFilter ModuleRef NestFactory Reflector REQUEST`,
  '@nestjs/apollo': 'ApolloDriver',
  '@nestjs/config': 'ConfigModule ConfigService registerAs',
  '@nestjs/event-emitter': 'EventEmitter2 EventEmitterModule OnEvent',
  '@nestjs/graphql':
    'Args ArgsType Field GqlExecutionContext GraphQLModule InputType Mutation ObjectType ResolveField Resolver',
  '@nestjs/jwt': 'JwtModule JwtService',
  '@nestjs/microservices': 'EventPattern MessagePattern Payload RpcException Transport',
  '@nestjs/passport': 'AuthGuard PassportModule PassportStrategy',
  '@nestjs/platform-express':
    'AnyFilesInterceptor FileFieldsInterceptor FileInterceptor FilesInterceptor MulterModule',
  '@nestjs/platform-fastify': 'FastifyAdapter',
  '@nestjs/schedule': 'Cron ScheduleModule',
  '@nestjs/swagger': 'ApiBearerAuth ApiProperty DocumentBuilder SwaggerModule',
  '@nestjs/terminus': 'HealthCheck HealthCheckService TerminusModule',
  '@nestjs/throttler': 'SkipThrottle Throttle ThrottlerGuard ThrottlerModule',
  '@nestjs/typeorm': 'InjectRepository TypeOrmModule',
  '@nestjs/websockets': 'MessageBody SubscribeMessage WebSocketGateway WsException',
  'class-transformer': 'Exclude Expose Transform Type',
  'class-validator': 'IsBoolean IsEmail IsInt IsOptional IsString ValidateNested',
  typeorm: 'Column DataSource Entity PrimaryGeneratedColumn Repository',
};

export const COMPILER_OPTIONS = {
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  strictNullChecks: true,
  esModuleInterop: true,
};

const DECLARED = /\b(?:class|const|enum|function|interface|let|type) (\w+)/g;
const EXPORTED =
  /\bexport (?:abstract |async )?(?:class|const|enum|function|interface|type) (\w+)/g;
const namesIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((it) => it[1]!);
const isSource = (name: string) => !/(^|\/)\.|\.(json|prisma|ya?ml|graphql|html|ts)$/.test(name);

export const partsOf = (example: Example): Record<string, string> =>
  typeof example === 'string' ? { 'app.module': example } : example;

/** The project's files. Each imports the well-known names that it uses, and those that the others export. */
export function exampleFiles(example: Example): Record<string, string> {
  const { main = '', ...rest } = partsOf(example);
  const parts = Object.entries({
    ...rest,
    main: main.includes('NestFactory') ? main : entry(main),
  });
  const sources = parts.filter(([name]) => isSource(name));
  const files = Object.fromEntries(
    sources.map(([name, text]) => [`src/${name}.ts`, imported(name, text, sources)]),
  );
  return {
    'package.json': manifestFor(Object.values(files).join('\n')),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { module: 'commonjs', ...COMPILER_OPTIONS },
    }),
    ...files,
    ...Object.fromEntries(parts.filter(([name]) => !isSource(name))),
  };
}

/** An entry file. `options` are the further arguments of `NestFactory.create`. */
export function entry(setUp = '', options = '') {
  return `async function bootstrap() {
  const app = await NestFactory.create(AppModule${options && `, ${options}`});
  ${setUp};
  await app.listen(3000);
}
bootstrap();`;
}

function imported(file: string, text: string, sources: [string, string][]) {
  const byHand = namesIn(text, /\bimport ([^;]*?) from\b/g).flatMap((clause) =>
    clause.replace(/\w+ as /g, '').split(/\W+/),
  );
  const taken = new Set([...namesIn(text, DECLARED), ...byHand]);
  const free = (names: string[]) =>
    names.filter((name) => !taken.has(name) && taken.add(name)).join(' ');
  const own = sources.map(([name, code]) => [
    `./${path.posix.relative(path.posix.dirname(file), name)}`,
    free(namesIn(code, EXPORTED)),
  ]);
  const known = Object.entries(EXPORTS).map(([from, names]) => [from, free(names.split(/\s+/))]);
  return withImports(text, Object.fromEntries([...own, ...known]));
}

/** Names the installed version of each package that the code imports. */
function manifestFor(code: string) {
  const names = namesIn(code, /\bfrom '((?:@[\w-]+\/)?\w[\w.-]*)/g);
  const dependencies = ['@nestjs/core', '@nestjs/platform-express', ...names].flatMap((name) => {
    const file = path.join(packageRoot, 'node_modules', name, 'package.json');
    return fs.existsSync(file) ? [[name, JSON.parse(fs.readFileSync(file, 'utf8')).version]] : [];
  });
  return JSON.stringify({ dependencies: Object.fromEntries(dependencies) });
}

/** All that each of the rule's findings says. */
export async function wordingsIn(rule: AnyRule, example: Example) {
  return (await testRule(rule, exampleFiles(example))).map(wordingOf);
}

interface Cases {
  guilty: [title: string, example: Example, expected: string | RegExp][];
  innocent: [title: string, example: Example][];
}

/** Scans only. Each guilty example gets one finding that holds what is expected, and the others none. */
export function describeExamples(rule: AnyRule, { guilty, innocent }: Cases) {
  for (const [title, example, expected] of guilty)
    it(`reports ${title}`, async () => {
      expect(await wordingsIn(rule, example)).toEqual([holding(expected)]);
    });
  for (const [title, example] of innocent)
    it(`accepts ${title}`, async () => {
      expect(await wordingsIn(rule, example)).toEqual([]);
    });
}
