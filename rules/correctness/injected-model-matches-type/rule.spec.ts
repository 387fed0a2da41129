import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { injectedModelMatchesType as rule } from './rule';

const app = (parameter: string, code = '') => `
  @Entity() export class Book { @PrimaryGeneratedColumn() id: number; }
  @Entity() export class Loan { @PrimaryGeneratedColumn() id: number; } ${code}
  @Controller() class Desk { constructor(${parameter}) {} @Get() table() { return this.loans.metadata.tableName; } }
  @Module({
    imports: [TypeOrmModule.forRoot({ type: 'sqljs', entities: [Book, Loan] }), TypeOrmModule.forFeature([Book, Loan])],
    controllers: [Desk],
  }) export class AppModule {}`;
const MONGOOSE = `import { InjectModel, Schema } from '@nestjs/mongoose'; import { Document, HydratedDocument, Model } from 'mongoose';
  @Schema() class Card {} @Schema() class Fine {}`;

describeSymptom(rule, "another entity's table", {
  broken: app('@InjectRepository(Book) private loans: Repository<Loan>'),
  remedy: [['InjectRepository(Book)', 'InjectRepository(Loan)']],
  finding:
    'Desk.loans is declared as a Repository of Loan, but @InjectRepository() gives it that of Book',
  observe: async ({ http }) => (await http.get('/')).text,
  symptom: 'book',
  cured: 'loan',
});

describeExamples(rule, {
  guilty: ['Fine', 'HydratedDocument<Fine>', 'Fine & Document'].map((type) => [
    `a model of ${type}`,
    app('@InjectModel(Card.name) fines: Model<Row>', `${MONGOOSE} type Row = ${type};`),
    'a Model of Fine, but @InjectModel() gives it that of Card',
  ]),
  innocent: [
    [
      'a subclass',
      app(
        '@InjectRepository(Atlas) books: Repository<Book>',
        '@Entity() class Atlas extends Book {}',
      ),
    ],
    [
      'a type that is no entity',
      app('@InjectRepository(Book) books: Repository<Title>', 'class Title {}'),
    ],
    ['a model under a name of its own', app(`@InjectModel('Late') fines: Model<Fine>`, MONGOOSE)],
    ['a token that is provided by hand', app('@Inject(Book) loans: Repository<Loan>')],
  ],
});
