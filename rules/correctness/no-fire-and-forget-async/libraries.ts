import type { Codebase, DeclaredType, Expr, JudgeContext } from '../../../lib/rule-api';

/** `lazy`: it starts only when it is awaited. */
type Promised = 'eager' | 'lazy';

const TYPEORM_WRITES =
  'save|insert|update|upsert|delete|remove|softDelete|softRemove|restore|recover|increment|decrement|clear|query|transaction|find\\w*';
const PRISMA_QUERIES = '(?:create|update|delete)(?:Many\\w*)?|upsert|find\\w+';

/** Matched against `package Export.member.member`. */
const CALLS: readonly (readonly [pattern: string, promised?: Promised])[] = [
  [
    `typeorm (?:\\w*Repository|\\w*EntityManager|BaseEntity|DataSource|Connection|QueryRunner)(?:\\.manager|\\.get\\w*Repository)*\\.(?:${TYPEORM_WRITES})`,
  ],
  ['typeorm (?:DataSource|Connection)\\.(?:initialize|destroy|synchronize|runMigrations)'],
  ['typeorm (?:QueryRunner|DataSource\\.createQueryRunner)\\.(?:connect|release|\\w+Transaction)'],
  ['typeorm .*QueryBuilder\\b.*\\.execute'],
  [
    `@prisma/client PrismaClient\\.(?:\\w+\\.(?:${PRISMA_QUERIES})|\\$(?:execute|query)Raw\\w*)`,
    'lazy',
  ],
  ['@prisma/client PrismaClient\\.\\$(?:connect|disconnect|transaction)'],
  ['mongoose Model\\.(?:(?:update|delete)(?:One|Many)|replaceOne|find\\w+And\\w+)', 'lazy'],
  ['mongoose (?:Model\\.(?:create|insertMany|bulkWrite|.+\\.exec)|(?:Hydrated)?Document\\.save)'],
  [
    '@mikro-orm/\\w+ Entity(?:Manager|Repository)\\.(?:flush|\\w+AndFlush|native\\w+|upsert|transactional)',
  ],
  ['bull(?:mq)? (?:default\\.)?Queue\\.(?:add|addBulk)'],
  ['(?:cache-manager|@nestjs/cache-manager) Cache\\.(?:set|del|mset|mdel|clear|reset)'],
  ['@nestjs/cqrs (?:Command|Query)Bus\\.execute'],
  ['(?:@nestjs/event-emitter|eventemitter2) EventEmitter2\\.emitAsync'],
  ['(?:@nestjs-modules/mailer MailerService|nodemailer Transporter)\\.sendMail'],
  [
    '(?:axios (?:default|AxiosInstance)|@nestjs/axios HttpService\\.axiosRef)\\.(?:get|post|put|patch|delete|request)',
  ],
  ['rxjs (?:first|last)ValueFrom'],
  ['fs (?:default\\.)?promises\\.\\w+'],
];

const PATTERNS = CALLS.map(
  ([pattern, promised = 'eager']) => [new RegExp(`^(?:${pattern})$`), promised] as const,
);

/** Whether the callee is a well-known library function that returns a promise. */
export function libraryPromiseOf(
  { codebase, readText }: Pick<JudgeContext, 'codebase' | 'readText'>,
  callee: Expr,
): Promised | undefined {
  const path = libraryPathOf(codebase, callee);
  if (path === undefined) return undefined;
  if (/^fs (?:default\.)?\w+$/.test(path))
    return importsOnlyFsPromises(readText(callee.at.file) ?? '') ? 'eager' : undefined;
  return PATTERNS.find(([pattern]) => pattern.test(path))?.[1];
}

/** `fs` and `fs/promises` are one package, with the same names for callbacks and for promises. */
function importsOnlyFsPromises(text: string): boolean {
  return /['":]fs\/promises['"]/.test(text) && !/['":]fs['"]/.test(text);
}

/** Follows members and calls back to something that a package declares. */
function libraryPathOf(codebase: Codebase, expression: Expr): string | undefined {
  const typed = libraryTypeOf(codebase.typeOf(expression));
  if (typed) return typed;
  if (expression.kind === 'call') return libraryPathOf(codebase, expression.callee);
  if (expression.kind === 'member') {
    const object = typeof expression.key === 'string' && libraryPathOf(codebase, expression.object);
    return object
      ? `${object}${object.endsWith(' ') ? '' : '.'}${String(expression.key)}`
      : undefined;
  }
  const value = expression.kind === 'name' ? codebase.evaluate(expression) : undefined;
  return value?.kind === 'library' ? `${value.package} ${value.path.join('.')}` : undefined;
}

function libraryTypeOf(type: DeclaredType): string | undefined {
  if (type.kind === 'library') return `${type.package} ${type.name}`;
  const base = type.kind === 'class' ? type.class.foreignBase : undefined;
  if (base?.kind === 'library') return `${base.package} ${base.path.join('.')}`;
  // Prisma's client is often generated into the project, where it is not scanned or not there yet.
  const isPrisma =
    type.kind === 'class' &&
    type.class.lineage.some(({ name }) => /^Prisma(?:Service|Client)$/.test(name));
  return isPrisma ? '@prisma/client PrismaClient' : undefined;
}
