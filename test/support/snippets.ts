import { applyFixes } from '../../lib/fix/pass';
import { testRule } from '../../lib/engine/rule-tester';
import type { AnyRule } from '../../lib/rule-api';
import { withImports } from './nest-app';

/** One loose file, or several by their names under `src`. There is no entry file. */
export type Snippet = string | Record<string, string>;

const EXPORTS = {
  '@nestjs/common': `applyDecorators CanActivate Catch ConsoleLogger Controller Delete ExceptionFilter forwardRef Get Global
    HttpCode Inject Injectable Module NestInterceptor OnModuleDestroy OnModuleInit PipeTransform Post Query Redirect Scope UseGuards`,
  '@nestjs/core': 'APP_GUARD BaseExceptionFilter ModuleRef NestFactory',
  '@nestjs/cqrs': 'CommandBus CommandHandler',
  '@nestjs/graphql': 'Mutation Resolver',
  '@nestjs/mongoose': 'InjectModel',
  '@nestjs/passport': 'AuthGuard',
  '@nestjs/schedule': 'Cron',
  '@nestjs/typeorm': 'InjectRepository TypeOrmModule',
  '@prisma/client': 'PrismaClient',
  mongoose: 'Model',
  typeorm: 'DataSource Entity EntityManager Repository',
};

function filesOf(snippet: Snippet) {
  const files = typeof snippet === 'string' ? { example: snippet } : snippet;
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) =>
      name.endsWith('.json')
        ? [name, text]
        : [
            `src/${name}.ts`,
            text.includes("from '@nestjs/common'") ? text : withImports(text, EXPORTS),
          ],
    ),
  );
}

export function findingsOf(rule: AnyRule, snippet: Snippet, options?: Record<string, unknown>) {
  return testRule(rule, filesOf(snippet), { options });
}

/** `src/example.ts` after one pass of fixes. */
export async function fixed(rule: AnyRule, snippet: Snippet) {
  const files = filesOf(snippet);
  const { texts } = applyFixes(await testRule(rule, files), {
    readText: (file) => files[file.replace('/project/', '')],
    resolve: (name) => ({ kind: 'package', name }),
    isEsm: () => false,
  });
  return texts.get('/project/src/example.ts');
}

interface Cases {
  guilty: [title: string, snippet: Snippet, expected: string][];
  innocent: [title: string, snippet: Snippet][];
}

/** Each guilty snippet gets one finding, whose message holds what is expected. The others get none. */
export function describeSnippets(rule: AnyRule, { guilty, innocent }: Cases) {
  const messagesOf = async (snippet: Snippet) =>
    (await findingsOf(rule, snippet)).map(({ message }) => message);
  it.each(guilty)('reports %s', async (_, snippet, expected) => {
    expect(await messagesOf(snippet)).toEqual([expect.stringContaining(expected)]);
  });
  it.each(innocent)('accepts %s', async (_, snippet) => {
    expect(await messagesOf(snippet)).toEqual([]);
  });
}
