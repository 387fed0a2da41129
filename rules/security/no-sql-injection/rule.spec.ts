import { testRule } from '../../../lib/engine/rule-tester';
import { describeExamples, exampleFiles } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { mikroOrmApp, prismaApp, sequelizeApp, typeormApp } from '../../../test/support/orms';
import { generatedClient } from '../../../test/support/prisma';
import { noSqlInjection as rule } from './rule';

const observe = async ({ http }) =>
  (await http.get('/').query({ name: "x' OR '1'='1" })).body.length;
const search = (call: string) => ({
  handlers: `@Get() find(@Query('name') name: string) { return ${call}; }`,
});
const sql = (table: string) => `\`SELECT name FROM ${table} WHERE name = '\${name}'\``;
const USER = sql('user');

for (const [orm, broken, to] of [
  [
    'TypeORM',
    typeormApp(search(`this.db.query(${USER})`)),
    `'SELECT name FROM user WHERE name = ?', [name]`,
  ],
  [
    'MikroORM',
    mikroOrmApp(search(`this.db.execute(${USER})`)),
    `'SELECT name FROM user WHERE name = ?', [name]`,
  ],
  [
    'Prisma',
    { ...generatedClient(), 'app.module': prismaApp(search(`this.db.$queryRawUnsafe(${USER})`)) },
    `'SELECT name FROM user WHERE name = ?', name`,
  ],
] as const)
  describeSymptom(rule, `every row from ${orm}`, {
    broken,
    remedy: [[USER, to]],
    finding: 'name of GET / becomes part of the SQL',
    observe,
    symptom: 2,
    cured: 0,
  });

describeSymptom(rule, 'every row from Sequelize', {
  broken: sequelizeApp(search(`this.db.query(${sql('Users')}, { type: 'SELECT' })`)),
  remedy: [
    [
      `${sql('Users')}, {`,
      `'SELECT name FROM Users WHERE name = :name', { replacements: { name },`,
    ],
  ],
  finding: 'replacements',
  observe,
  symptom: 2,
  cured: 0,
});

const get = (parameters: string, body: string, code = '', main = '') => ({
  'app.module': typeormApp({ code, handlers: `@Get() async find(${parameters}) { ${body} }` }),
  main,
});
const NAME = `@Query('name') name: string`;
const PIPE = 'app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }))';
const dto = (decorators: string) =>
  get(
    '@Query() query: Filter',
    'return this.users.createQueryBuilder().orderBy(`user.${query.sort}`).getMany();',
    `import { IsIn } from 'class-validator'; class Filter { ${decorators} sort: string; }`,
    PIPE,
  );

describeExamples(rule, {
  guilty: [
    ['a DTO that only has to be a string', dto('@IsString()'), 'sort of GET /'],
    [
      'a helper that builds the clause',
      get(
        NAME,
        `return this.db.query('SELECT * FROM user ' + clause(name.trim()));`,
        "function clause(text) { return `WHERE name = '${text}'`; }",
      ),
      'name of',
    ],
    [
      'a statement that grows',
      get(
        NAME,
        "let sql = 'SELECT 1'; if (name) sql += ` WHERE name = '${name}'`; return this.db.manager.query(sql);",
      ),
      'name of',
    ],
    [
      'clauses that are pushed and joined',
      get(
        NAME,
        "const all = []; all.push(`name = '${name}'`); return this.users.query(`SELECT 1 WHERE ${all.join(' AND ')}`);",
      ),
      'name of',
    ],
    [
      'a mapped list',
      get(
        `@Body('ids') ids: string[]`,
        "return this.db.query(`SELECT 1 WHERE id IN (${ids.map((id) => `'${id}'`).join()})`);",
      ),
      'ids of',
    ],
    [
      'a transaction',
      get(
        '@Req() request',
        'return this.db.transaction((tx) => tx.query(`SELECT ${request.query.column}`));',
      ),
      'column of',
    ],
    [
      'a number that no pipe converts',
      get(`@Query('top') top: number`, 'return this.db.query(`SELECT 1 LIMIT ${top}`);'),
      'top of',
    ],
    [
      'a base class, by way of an options object',
      typeormApp({
        code: `abstract class Store { protected db: DataSource; run({ text }) { return this.db.query(\`SELECT '\${text}'\`); } }
          @Injectable() class Users extends Store { search(term: string) { return this.run({ text: term }); } }`,
        handlers: `@Inject() store: Users; @Get() find(${NAME}) { return this.store.search(name); }`,
        providers: 'Users',
      }),
      'name of',
    ],
    [
      'a literal of Sequelize',
      sequelizeApp({
        ...search('this.users.findAll({ order: literal(name) })'),
        code: `import { literal } from 'sequelize';`,
      }),
      'literal()',
    ],
    [
      'Prisma.raw() of the generated client',
      {
        ...generatedClient(),
        'app.module': prismaApp({
          ...search('this.db.$queryRaw`SELECT ${Prisma.raw(name)}`'),
          code: `import { Prisma } from './generated/client';`,
        }),
      },
      'raw()',
    ],
  ],
  innocent: [
    ['a DTO with a fixed list', dto(`@IsIn(['name'])`)],
    [
      'a parsed number',
      get(
        `@Query('top', ParseIntPipe) top: number`,
        'return this.db.query(`SELECT 1 LIMIT ${top}`);',
      ),
    ],
    [
      'a converted number',
      get(`@Query('top') top: number`, 'return this.db.query(`SELECT 1 LIMIT ${top}`);', '', PIPE),
    ],
    ['Number()', get(NAME, 'return this.db.query(`SELECT 1 LIMIT ${Number(name)}`);')],
    [
      'a lookup',
      get(NAME, 'return this.db.query(`SELECT ${COLUMNS[name]}`);', `const COLUMNS = { a: 'a' };`),
    ],
    [
      'a checked value',
      get(
        NAME,
        "if (!['a'].includes(name)) throw new Error(); return this.db.query(`SELECT ${name}`);",
      ),
    ],
    [
      'a choice between constants',
      get(NAME, "return this.db.query(`SELECT 1 ${name ? 'ASC' : 'DESC'}`);"),
    ],
    [
      'a bound pattern',
      get(
        NAME,
        "return this.users.createQueryBuilder().where('name LIKE :name', { name: `%${name}%` });",
      ),
    ],
    ['a tagged template', prismaApp(search('this.db.$queryRaw`SELECT ${name}`'))],
    [
      'a namesake',
      get(NAME, 'return new Search().query(`${name}*`);', 'class Search { query(text) {} }'),
    ],
  ],
});

it('points at the clause, not at the start of its chain', async () => {
  const chain =
    'return this.users.createQueryBuilder()\n.take(5)\n.where(`name = ${name}`).getMany();';
  const files = exampleFiles(get(NAME, chain));
  const [finding] = await testRule(rule, files);
  expect(files['src/app.module.ts'].split('\n')[finding.line - 1]).toMatch(/^\.where/);
});
