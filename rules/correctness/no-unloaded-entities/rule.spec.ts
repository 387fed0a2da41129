import { scan } from '../../../lib/engine/session';
import { readContainer } from '../../../lib/runtime/read-container';
import { describeExamples, wordingsIn } from '../../../test/support/example';
import { SQLITE } from '../../../test/support/orms';
import { describeSymptom, runExample } from '../../../test/support/symptom';
import { noUnloadedEntities as rule } from './rule';

// Auto-loading keeps its classes for the whole process, so the examples that run list theirs.
const BOOK = `@Entity() export class Book { @PrimaryGeneratedColumn() id: number; }`;
const BASE = `type: 'sqljs', synchronize: true, retryAttempts: 1`;
const COUNT = (parameter: string) =>
  `@Controller() class Books { constructor(${parameter}) {} @Get() async count() { await this.books.sync?.(); return this.books.count(); } }`;
const app = (
  root: string,
  code = BOOK,
  feature = '[Book]',
) => `import { ManyToOne } from 'typeorm'; ${code}
  ${COUNT('@InjectRepository(Book) private books')}
  @Module({ imports: [TypeOrmModule.${root}, TypeOrmModule.forFeature(${feature})], controllers: [Books] })
  export class AppModule {}`;
const forRoot = (options: string) => `forRoot({ ${BASE}, ${options} })`;
const failing = {
  observe: async ({ http }) => (await http.get('/')).status,
  symptom: 500,
  cured: 200,
};

describeSymptom(rule, 'a query of an entity that is not listed', {
  ...failing,
  broken: app(forRoot('entities: []')),
  remedy: [['entities: []', 'entities: [Book]']],
  finding: 'Book is given to forFeature(), but is not among the entities',
});
describeSymptom(rule, 'a query of a class without @Entity()', {
  ...failing,
  broken: app(forRoot('entities: [Book]'), BOOK.replace('@Entity()', '')),
  remedy: [['export class Book', '@Entity() export class Book']],
  finding: 'Book has no @Entity()',
});
describeSymptom(rule, 'a failed start for the target of a relation', {
  broken: app(
    forRoot('entities: [Book]'),
    BOOK.replace('Book', 'Author') + BOOK.replace('}', '@ManyToOne(() => Author) author; }'),
  ),
  remedy: [['entities: [Book]', 'entities: [Book, Author]']],
  finding: 'does not load Author, so the relation Book.author stops the app',
  symptom: expect.stringContaining('Entity metadata for Book#author was not found'),
  cured: 'started',
});

const sequelize = (
  options: string,
  mark = '@Table',
) => `import { InjectModel, SequelizeModule } from '@nestjs/sequelize';
  import { Model, Table } from 'sequelize-typescript';
  ${mark} export class Book extends Model {} ${COUNT('@InjectModel(Book) private books')}
  @Module({ imports: [SequelizeModule.forRoot({ ${SQLITE}, ${options} }), SequelizeModule.forFeature([Book])], controllers: [Books] })
  export class AppModule {}`;
describeSymptom(rule, 'a query of a Sequelize model that is not listed', {
  ...failing,
  broken: sequelize('models: []'),
  remedy: [['models: []', 'models: [Book]']],
  finding: 'not among the models',
});
describeSymptom(rule, 'a failed start for a Sequelize model without @Table', {
  broken: sequelize('models: [Book]', ''),
  remedy: [['export class Book', '@Table export class Book']],
  finding: 'Book has no @Table()',
  symptom: expect.stringContaining('@Table annotation is missing'),
  cured: 'started',
});

it('takes a computed list from the running app', async () => {
  const example = app(forRoot(`entities: JSON.parse(process.env.ENTITIES ?? '[]')`));
  const { report } = await runExample(example, ({ app: running }) =>
    scan({ directory: process.cwd(), cache: false, container: readContainer(running) }),
  );

  expect(await wordingsIn(rule, example)).toEqual([]);
  expect(report.diagnostics.filter((one) => one.rule === rule.meta.id)).toMatchObject([
    { message: expect.stringContaining('Book is given to forFeature()') },
  ]);
});

const glob = (file: string) => ({
  [file]: BOOK,
  'app.module': app(forRoot(`entities: [__dirname + '/**/*.entity{.ts,.js}']`), ''),
});

describeExamples(rule, {
  guilty: [
    [
      'a relation that auto-loading misses',
      app(
        forRoot('autoLoadEntities: true'),
        BOOK.replace('Book', 'Author') + BOOK.replace('}', '@ManyToOne(() => Author) author; }'),
      ),
      'fatal: The data source does not load Author',
    ],
    [
      'a factory and a shared list',
      app(
        `forRootAsync({ inject: [ConfigService], useFactory: (config) => ({ ...base, url: config.get('URL') }) })`,
        `${BOOK} const ALL = []; const base = { ${BASE}, entities: [...ALL] };`,
      ),
      'Book is given',
    ],
    [
      'an options class',
      app(
        'forRootAsync({ useClass: Options })',
        `${BOOK} class Options { createTypeOrmOptions(): object { return { ${BASE}, entities: [] }; } }`,
      ),
      'Book is given',
    ],
    ['a file that the glob misses', glob('book.model'), 'Book is given'],
    [
      'a named source',
      app(
        `${forRoot('entities: [Book]')}, TypeOrmModule.${forRoot(`name: 'old', entities: []`)}`,
        BOOK,
        `[Book], 'old'`,
      ),
      'Book is given',
    ],
    [
      'MikroORM',
      `import { Entity } from '@mikro-orm/core'; import { MikroOrmModule } from '@mikro-orm/nestjs'; @Entity() class Tag {} @Entity() class Book {}
      @Module({ imports: [MikroOrmModule.forRoot({ entities: [Tag] }), MikroOrmModule.forFeature([Book])] }) export class AppModule {}`,
      'Book is given',
    ],
  ],
  innocent: [
    ['a file that the glob takes', glob('book.entity')],
    [
      'options from elsewhere',
      app(`forRootAsync({ useFactory: (config) => ({ ...config.get('db') }) })`),
    ],
    ['a computed list', app(forRoot('entities: Object.values(load())'))],
    ['a config file', app('forRoot()')],
    [
      'a list that is filled later',
      app(
        forRoot('entities: ALL'),
        `${BOOK} const ALL = []; export function add(one) { ALL.push(one); }`,
      ),
    ],
  ],
});
