import { testRule } from '../../lib/engine/rule-tester';
import type { AnyRule } from '../../lib/rule-api';
import { holding, wordingOf } from './wording';

const EXPORTS = {
  '@nestjs/common': `All applyDecorators Body Catch ClassSerializerInterceptor Controller DefaultValuePipe Get Head
    HttpException Injectable Module Next NotFoundException Param ParseArrayPipe ParseIntPipe Patch Post Put Query Render
    forwardRef Global Inject Logger Optional Scope RequestMethod Res SetMetadata Sse UseFilters UseGuards UseInterceptors UsePipes ValidationPipe Version VERSION_NEUTRAL VersioningType`,
  '@nestjs/core':
    'APP_FILTER APP_GUARD APP_INTERCEPTOR APP_PIPE ModuleRef NestFactory Reflector REQUEST RouterModule',
  '@nestjs/config': 'ConfigModule ConfigService',
  '@nestjs/event-emitter': 'EventEmitter2 EventEmitterModule EventEmitterReadinessWatcher OnEvent',
  '@nestjs/jwt': 'JwtModule JwtService',
  '@nestjs/schedule': 'Cron ScheduleModule',
  '@nestjs/microservices': 'EventPattern MessagePattern Transport',
  '@nestjs/passport': 'AuthGuard',
  '@nestjs/platform-fastify': 'FastifyAdapter RouteConstraints',
  '@nestjs/swagger': 'ApiProperty OmitType PartialType PickType',
  'class-transformer': 'Exclude Expose instanceToPlain plainToInstance Transform Type',
  'class-validator':
    'Allow IsArray IsDate IsDefined IsEmail IsInt IsOptional IsString registerDecorator ValidateNested validateOrReject',
  typeorm: 'Column Entity',
};

/** Puts imports, on one line, before code that uses well-known names of Nest and its companions. */
export function withImports(code: string, exports: Record<string, string> = EXPORTS) {
  const used = new Set(code.match(/\w+/g));
  const imports = Object.entries(exports).flatMap(([from, list]) => {
    const names = list.split(/\s+/).filter((name) => used.has(name));
    return names.length > 0 ? [`import { ${names.join(', ')} } from '${from}';`] : [];
  });
  return `${imports.join(' ')} ${code}`;
}

export interface AppParts {
  /** The root's metadata, besides its controllers. */
  module?: string;
  /** Default: every class whose name ends in `Controller`. */
  controllers?: string;
  /** What `configure()` does with `consumer`. */
  configure?: string;
  /** What is done with `app` before it listens. */
  main?: string;
  /** True, or the adapter's options. */
  fastify?: boolean | string;
  /** The manifest's dependencies. Default: Nest 11. */
  dependencies?: Record<string, string>;
  files?: Record<string, string>;
}

/** A whole app around the code, as one file that also runs. */
export function nestApp(code: string, parts: AppParts = {}) {
  const declared = [...code.matchAll(/class (\w*Controller)\b/g)].map((match) => match[1]);
  return withImports(`${code}
@Module({ controllers: [${parts.controllers ?? declared.join(', ')}], ${parts.module ?? ''} })
class AppModule { ${parts.configure ? `configure(consumer) { ${parts.configure}; }` : ''} }

async function bootstrap() {
  const app = await NestFactory.create(AppModule, ${parts.fastify ? `new FastifyAdapter(${parts.fastify === true ? '' : parts.fastify}), ` : ''}{ logger: false, abortOnError: false });
  ${parts.main ?? ''};
  await app.listen(0, '127.0.0.1');
  listening = app.getHttpServer();
}
export let listening;
export const started = bootstrap();`);
}

/** What the rule finds in that app. */
export function findingsIn(rule: AnyRule, code: string, parts: AppParts = {}) {
  const { dependencies, files = {} } = parts;
  return testRule(rule, {
    'src/main.ts': nestApp(code, parts),
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [name, withImports(text)])),
    ...(dependencies && { 'package.json': JSON.stringify({ dependencies }) }),
  });
}

type Guilty = [title: string, code: string, expected: string | RegExp, parts?: AppParts];
type Innocent = [title: string, code: string, parts?: AppParts];

/** Each guilty app gets one finding, whose message and help hold what is expected. The others get none. */
export function describeRule(
  rule: AnyRule,
  cases: { guilty: Guilty[]; innocent: Innocent[] },
  shared: AppParts = {},
) {
  for (const [title, code, expected, parts] of cases.guilty) {
    it(`reports ${title}`, async () => {
      const findings = await findingsIn(rule, code, { ...shared, ...parts });
      expect(findings.map(wordingOf)).toEqual([holding(expected)]);
    });
  }
  for (const [title, code, parts] of cases.innocent) {
    it(`accepts ${title}`, async () => {
      const findings = await findingsIn(rule, code, { ...shared, ...parts });
      expect(findings.map(({ message }) => message)).toEqual([]);
    });
  }
}
