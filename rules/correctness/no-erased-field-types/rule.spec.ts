import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { failureOfSchema, graphqlApp } from '../../../test/support/graphql';
import { SQLITE } from '../../../test/support/orms';
import { noErasedFieldTypes as rule } from './rule';

const parcel = (members: string, code = '', parent = '') => `${code}
  @Entity() export class Parcel ${parent} { @PrimaryGeneratedColumn() id: number; ${members} }
  @Module({ imports: [TypeOrmModule.forRoot({ type: 'sqljs', entities: [Parcel], retryAttempts: 1 })] })
  export class AppModule {}`;
const cat = (
  members: string,
  code = '',
) => `import { Prop, raw, Schema } from '@nestjs/mongoose'; ${code}
  @Schema() export class Cat { ${members} } @Module({}) export class AppModule {}`;
const trip = (members: string) => graphqlApp(`@ObjectType() export class Trip { ${members} }`);
const NULLABLE = '@Column({ nullable: true }) shelf: string | null;';
const fails = (text: string) => ({ symptom: expect.stringContaining(text), cured: 'started' });

describeSymptom(rule, 'a column that may be null', {
  broken: parcel(NULLABLE),
  remedy: [['{ nullable', `{ type: 'varchar', nullable`]],
  finding: 'records Parcel.shelf, of the type string | null, as Object',
  ...fails('Data type "Object" in "Parcel.shelf"'),
});
describeSymptom(rule, 'a column that is a list', {
  broken: parcel('@Column() tags: string[];'),
  remedy: [['@Column()', `@Column('simple-array')`]],
  finding: 'as Array',
  ...fails('Data type "Array"'),
});
describeSymptom(rule, 'a Mongoose property behind an alias', {
  broken: cat('@Prop() name: Maybe<string>;', 'type Maybe<T> = T | null;'),
  remedy: [['@Prop()', '@Prop({ type: String })']],
  finding: 'CannotDetermineTypeError',
  ...fails('Cannot determine a type for the "Cat.name"'),
});
describeSymptom(rule, 'a Sequelize column', {
  broken: `import { SequelizeModule } from '@nestjs/sequelize'; import { Column, DataType, Model, Table } from 'sequelize-typescript';
    @Table export class Box extends Model { @Column declare label: string | number; }
    @Module({ imports: [SequelizeModule.forRoot({ ${SQLITE}, models: [Box] })] }) export class AppModule {}`,
  remedy: [['@Column ', '@Column(DataType.STRING) ']],
  finding: 'Box.label',
  ...fails('label'),
});
describeSymptom(rule, 'a GraphQL field, even of a type that no operation uses', {
  broken: trip('@Field({ nullable: true }) note: string | null;'),
  remedy: [['@Field(', '@Field(() => String, ']],
  finding: 'Trip.note',
  observe: failureOfSchema,
  ...fails('Undefined type error'),
});
describeSymptom(rule, 'a GraphQL argument', {
  broken: graphqlApp('', `@Query(() => String) find(@Args('ids') ids: string[]) {}`),
  remedy: [[`'ids'`, `'ids', { type: () => [String] }`]],
  finding: 'Trips.find(ids)',
  observe: failureOfSchema,
  ...fails('Undefined type error'),
});

describeExamples(rule, {
  guilty: [
    [
      'an embedded class',
      parcel('@Column(() => Place) place: Place;', `class Place { ${NULLABLE} }`),
      'Place.shelf',
    ],
    [
      'a base class',
      parcel('', `abstract class Base { ${NULLABLE} }`, 'extends Base'),
      /^fatal: .*Base.shelf/,
    ],
    [
      'a composed decorator',
      parcel(
        '@Optional() shelf: Date | null;',
        'const Optional = () => applyDecorators(Column({ nullable: true }));',
      ),
      'Parcel.shelf',
    ],
    [
      'an interface through a barrel',
      {
        'app.module': parcel('@Column() size: Size;', `import { Size } from './index';`),
        index: `export * from './size';`,
        size: 'export interface Size { cm: number }',
      },
      'as Object',
    ],
    [
      'options in a constant',
      parcel('@Column(LOOSE) shelf: string | number;', 'const LOOSE = { nullable: true };'),
      'Parcel.shelf',
    ],
    [
      'a property without an annotation',
      parcel('@Column() open = true;'),
      'has no type annotation',
    ],
    [
      'a file that nothing loads, as not fatal',
      {
        'app.module': cat(''),
        dog: `import { Prop } from '@nestjs/mongoose'; export class Dog { @Prop() age: any; }`,
      },
      /^(?!fatal).*Dog.age/,
    ],
  ],
  innocent: [
    [
      'a column of a class that is in no table',
      parcel('', `export class MoveParcel { ${NULLABLE} }`),
    ],
    [
      'null without strictNullChecks',
      {
        'app.module': parcel(NULLABLE),
        'tsconfig.json': '{ "compilerOptions": { "emitDecoratorMetadata": true } }',
      },
    ],
    [
      'null under swc',
      {
        'app.module': parcel(NULLABLE),
        'nest-cli.json': '{ "compilerOptions": { "builder": "swc" } }',
      },
    ],
    [
      'a field that the plugin fills in',
      {
        'app.module': trip('@Field() tags: string[];'),
        'nest-cli.json': '{ "compilerOptions": { "plugins": [{ "name": "@nestjs/graphql" }] } }',
      },
    ],
    [
      'literals, enums and their aliases',
      parcel(
        `@Column() a: 'x' | 'y'; @Column() b: Kind; @Column() c: Alias; @Column() d: Listed; @Column() e?: Date;`,
        `enum Kind { A = 'a' } type Alias = Kind; const ALL = ['a'] as const; type Listed = (typeof ALL)[number];`,
      ),
    ],
    [
      'an embedded class',
      parcel('@Column(() => Size) size: Size;', 'class Size { @Column() cm: number; }'),
    ],
    [
      'options that keep the type of their first use',
      parcel(
        '@Column(LOOSE) a: string; @Column(LOOSE) b: string | null;',
        'const LOOSE = { nullable: true };',
      ),
    ],
    [
      'TypeORM on MongoDB',
      parcel(
        '@ObjectIdColumn() key: string; @Column() tags: string[];',
        `import { ObjectIdColumn } from 'typeorm';`,
      ),
    ],
    [
      'lists and raw definitions in Mongoose',
      cat('@Prop() a: string[]; @Prop(raw({})) b: object; @Prop([String]) c: any;'),
    ],
    [
      'an input whose file is imported for its type alone',
      {
        search: `@InputType() export class Search { @Field() words: string[]; }`,
        'app.module': graphqlApp(`import { Search } from './search';`, 'find(search: Search) {}'),
      },
    ],
    [
      'a schema that is written by hand',
      graphqlApp(
        '',
        `@Query() find(@Args() args: { id: string }) {}`,
        `forRoot({ driver: ApolloDriver, typePaths: ['*.graphql'] })`,
      ),
    ],
  ],
});
