import { controller, findingsIn, moduleOf, service } from './support';
import type { Sources } from './support';

/** Stands before the line that a finding must point at. */
const HERE = '/* here */';
const GUARD = 'class Session { canActivate() { return true; } }\n';
const USER =
  '@Entity() class User { @PrimaryGeneratedColumn() id: number; @Column() email: string; }\n';

/** Each rule that nestjs-doctor has: its severity, whatever else sets it apart, and its plainest case. */
const RULES: [id: string, traits: string, sources: Sources][] = [
  ['security/no-hardcoded-secrets', 'error', `${HERE} const jwtSecret = 'super-secret-key-123';`],
  ['security/no-eval', 'error', `${HERE} eval(code);`],
  ['security/no-csrf-disabled', 'error', `const options = {\n${HERE} csrf: false };`],
  [
    'security/no-synchronize-in-production',
    'error',
    `TypeOrmModule.forRoot({\n${HERE} synchronize: true });`,
  ],
  [
    'security/no-dangerous-redirects',
    'error',
    controller(`@Get() go(@Query('to') to, @Res() res) {\n${HERE} res.redirect(to); }`),
  ],
  ['security/no-weak-crypto', 'warning', `${HERE} createHash('md5');`],
  [
    'security/no-exposed-env-vars',
    'warning',
    service(`url() {\n${HERE} return process.env.DATABASE_URL; }`),
  ],
  [
    'security/no-exposed-stack-trace',
    'warning',
    service(`fail(error) {\n${HERE} return error.stack; }`),
  ],
  [
    'security/no-raw-entity-in-response',
    'warning',
    USER + controller(`${HERE} @Get()\nfind(): User { return new User(); }`),
  ],
  [
    'security/require-guards-on-endpoints',
    'warning',
    GUARD + controller(`@UseGuards(Session) @Post() add() {}\n${HERE} @Get()\nall() {}`),
  ],

  [
    'correctness/no-missing-injectable',
    'error project graph',
    `${service()}${HERE} class Mail { constructor(users: UsersService) {} }\n${moduleOf('AppModule', 'providers: [Mail, UsersService]')}`,
  ],
  ['correctness/no-duplicate-routes', 'error', controller(`@Get() a() {}\n${HERE} @Get()\nb() {}`)],
  ['correctness/no-missing-guard-method', 'error', `${HERE} @Injectable()\nclass RolesGuard {}`],
  ['correctness/no-missing-pipe-method', 'error', `${HERE} @Injectable()\nclass TrimPipe {}`],
  [
    'correctness/no-missing-interceptor-method',
    'error',
    `${HERE} @Injectable()\nclass LogInterceptor {}`,
  ],
  ['correctness/no-missing-filter-catch', 'error', `${HERE} @Catch()\nclass Errors {}`],
  [
    'correctness/require-inject-decorator',
    'error graph',
    service(`constructor(\n${HERE} mail) {}`),
  ],
  [
    'correctness/param-decorator-matches-route',
    'error',
    controller(`@Get(':id') find(\n${HERE} @Param('userId') id) {}`),
  ],
  [
    'correctness/factory-inject-matches-params',
    'error graph',
    moduleOf(
      'AppModule',
      `providers: [\n${HERE} {\nprovide: 'A', useFactory: (b, c) => b, inject: ['B'] }]`,
    ),
  ],
  [
    'correctness/prefer-readonly-injection',
    'warning cli',
    service(`constructor(@Inject('A')\n${HERE} private a) {}`),
  ],
  [
    'correctness/no-async-without-await',
    'warning cli',
    service(`${HERE} async all() {\nreturn []; }`),
  ],
  [
    'correctness/no-fire-and-forget-async',
    'warning',
    service(`async save() { await write(); } add() {\n${HERE} this.save(); }`),
  ],
  ['correctness/require-lifecycle-interface', 'warning', service(`${HERE} onModuleInit() {}`)],
  ['correctness/no-empty-handlers', 'warning', controller(`${HERE} @Get()\nall() {}`)],
  [
    'correctness/no-duplicate-module-metadata',
    'warning graph',
    service() + moduleOf('AppModule', `providers: [UsersService,\n${HERE} UsersService]`),
  ],
  [
    'correctness/no-missing-module-decorator',
    'warning graph',
    `${HERE} export class UsersModule {}`,
  ],
  [
    'correctness/no-duplicate-decorators',
    'warning',
    `@Injectable()\n${HERE} @Injectable()\nclass Users {}`,
  ],
  [
    'correctness/validated-non-primitive-needs-type',
    'warning',
    `class Address {} class Order {\n${HERE} @ValidateNested()\nto: Address; }`,
  ],
  [
    'correctness/validate-nested-array-each',
    'info',
    `class Line {} class Order {\n${HERE} @ValidateNested()\nlines: Line[]; }`,
  ],
  [
    'correctness/injectable-must-be-provided',
    'info project graph',
    HERE + service() + moduleOf('AppModule'),
  ],

  [
    'architecture/no-business-logic-in-controllers',
    'error',
    controller(
      `${HERE} @Get()\nsum() { let total = 0; for (const item of items) total += item.price; return total; }`,
    ),
  ],
  [
    'architecture/no-repository-in-controllers',
    'error',
    'class UsersRepository {}' + controller(`constructor(\n${HERE} users: UsersRepository) {}`),
  ],
  [
    'architecture/no-orm-in-controllers',
    'error',
    controller(`constructor(\n${HERE} db: DataSource) {}`),
  ],
  ['architecture/no-orm-in-services', 'info', service(`constructor(\n${HERE} db: DataSource) {}`)],
  [
    'architecture/no-manual-instantiation',
    'error graph',
    service() + controller(`all() {\n${HERE} return new UsersService(); }`),
  ],
  [
    'architecture/no-circular-module-deps',
    'error project graph',
    HERE + moduleOf('A', 'imports: [forwardRef(() => B)]') + moduleOf('B', 'imports: [A]'),
  ],
  [
    'architecture/no-service-locator',
    'warning graph',
    service(
      `constructor(private moduleRef: ModuleRef) {} all() {\n${HERE} return this.moduleRef.get('A'); }`,
    ),
  ],
  [
    'architecture/prefer-constructor-injection',
    'warning',
    service(`${HERE} @Inject('A')\na: string;`),
  ],
  [
    'architecture/require-module-boundaries',
    'info graph',
    {
      'orders/orders.module.ts': `${HERE} import { Row } from '../users/entities/row';\n${moduleOf('Orders')}`,
      'users/entities/row.ts': 'export class Row {}',
      'users/users.module.ts': moduleOf('Users'),
    },
  ],
  [
    'architecture/no-barrel-export-internals',
    'info',
    {
      'users/index.ts': `${HERE} export * from './users.repository';`,
      'users/users.module.ts': moduleOf('Users'),
    },
  ],

  ['performance/no-sync-io', 'warning', service(`read() {\n${HERE} return readFileSync('a'); }`)],
  [
    'performance/no-blocking-constructor',
    'warning',
    service(`${HERE} constructor() {\nwhile (busy()) wait(); }`),
  ],
  ['performance/no-dynamic-require', 'warning', `${HERE} require(name);`],
  [
    'performance/no-request-scope-abuse',
    'warning graph',
    `@Injectable({\n${HERE} scope: Scope.REQUEST }) class Users {}`,
  ],
  [
    'performance/no-unused-providers',
    'warning project graph',
    HERE + service() + moduleOf('AppModule', 'providers: [UsersService]'),
  ],
  [
    'performance/no-unused-module-exports',
    'info project graph',
    service() +
      HERE +
      moduleOf('Users', '\nproviders: [UsersService], exports: [UsersService]') +
      moduleOf('AppModule', 'imports: [Users]'),
  ],
  [
    'performance/no-orphan-modules',
    'info project graph',
    HERE + moduleOf('Users') + moduleOf('AppModule'),
  ],

  [
    'schema/require-primary-key',
    'error schema',
    `${HERE} @Entity()\nclass Log { @Column() text: string; }`,
  ],
  ['schema/require-timestamps', 'warning schema', HERE + USER],
  [
    'schema/require-cascade-rule',
    'info schema',
    `${USER}@Entity() class Order {\n${HERE} @ManyToOne(() => User)\nbuyer: User; }`,
  ],
];

it('covers fifty rules', () => {
  expect(new Set(RULES.map(([id]) => id)).size).toBe(50);
});

it.each(RULES)(
  '%s is %s, and an ignore comment on its line carries over',
  async (id, traits, sources) => {
    const files = Object.entries(typeof sources === 'string' ? { 'example.ts': sources } : sources);
    const [file, text] = files.find(([, content]) => content.includes(HERE))!;
    const findings = await findingsIn(sources, id);

    expect(findings).toMatchObject([
      {
        filePath: `/project/src/${file}`,
        line: text.split(HERE)[0].split('\n').length,
        severity: traits.split(' ')[0],
        scope: /project|schema/.exec(traits)?.[0] ?? 'file',
      },
    ]);
    expect(findings[0].tags?.includes('module-graph') ?? false).toBe(traits.includes('graph'));
    expect(findings[0].surfaces).toEqual(traits.includes('cli') ? ['cli'] : undefined);

    const ignored = text.replace(HERE, `/* nestjs-doctor-ignore ${id} */`);
    expect(await findingsIn({ ...Object.fromEntries(files), [file]: ignored }, id)).toEqual([]);
  },
);
