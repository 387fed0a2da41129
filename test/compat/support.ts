import { scanInMemory } from '../../lib/engine/scan-memory';
import { builtInRules } from '../../rules';
import { withImports } from '../support/nest-app';

/** One loose file, or several by their paths under `src`. */
export type Sources = string | Record<string, string>;

const EXPORTS = {
  '@nestjs/common': `applyDecorators Catch Controller forwardRef Get Global Inject Injectable Module
    Param Post Query Res Scope UseGuards`,
  '@nestjs/core': 'APP_GUARD ModuleRef NestFactory',
  '@nestjs/cqrs': 'CommandHandler',
  '@nestjs/throttler': 'ThrottlerGuard',
  '@nestjs/typeorm': 'TypeOrmModule',
  '@prisma/client': 'PrismaClient',
  'class-validator': 'IsString ValidateNested',
  'node:crypto': 'createHash',
  'node:fs': 'readFileSync',
  typeorm: 'Column DataSource Entity JoinColumn ManyToOne OneToOne PrimaryGeneratedColumn',
};

/** The findings of one rule, with every rule running, where nothing is installed or configured. */
export async function findingsIn(sources: Sources, rule: string) {
  const named = Object.entries(typeof sources === 'string' ? { 'example.ts': sources } : sources);
  const files = named.map(([name, text]) => [
    `src/${name}`,
    name.endsWith('.ts') && !text.includes("from '@nestjs/") ? withImports(text, EXPORTS) : text,
  ]);
  const { report } = await scanInMemory({ files: Object.fromEntries(files), rules: builtInRules });
  expect([...report.ruleErrors, ...report.warnings]).toEqual([]);
  return report.diagnostics.filter((finding) => finding.rule === rule);
}

export const controller = (body: string) =>
  `@Controller('users')\nclass UsersController {\n${body}\n}\n`;

export const service = (body = '') => `@Injectable()\nclass UsersService {\n${body}\n}\n`;

export const moduleOf = (name: string, metadata = '') =>
  `@Module({ ${metadata} })\nexport class ${name} {}\n`;

/** A root module and the code that starts it. */
export const started = (metadata: string, setup = '') => `${moduleOf('AppModule', metadata)}
  async function bootstrap() { const app = await NestFactory.create(AppModule); ${setup} await app.listen(3000); }
  void bootstrap();`;
