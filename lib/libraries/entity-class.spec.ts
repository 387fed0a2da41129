// Each example is read from its source and loaded by the real ORM, and the two must agree.
import * as path from 'node:path';
import { SchemaFactory } from '@nestjs/mongoose';
import { Mongoose } from 'mongoose';
import { DataTypes, type ModelAttributeColumnOptions } from 'sequelize';
import { Sequelize } from 'sequelize-typescript';
import { DataSource } from 'typeorm';
import { compileProject } from '../../test/support/compile';
import { entityFiles } from '../../test/support/entities';
import { COMPILER_OPTIONS, exampleFiles, type Example } from '../../test/support/example';
import { createProject } from '../../test/support/project';
import { requirePrimaryKey } from '../../rules/schema/require-primary-key/rule';
import { requireTimestamps } from '../../rules/schema/require-timestamps/rule';
import { scanInMemory } from '../engine/scan-memory';

async function read(files) {
  const { report } = await scanInMemory({ files, rules: [requirePrimaryKey, requireTimestamps] });
  const entities = Object.fromEntries(report.schema.entities.map((one) => [one.name, one]));
  return { entities, findings: report.diagnostics };
}

async function readAndLoad(example: Example) {
  const files = exampleFiles(example);
  const options = { ...COMPILER_OPTIONS, noCheck: true, noResolve: true };
  const built = compileProject(createProject(files), options);
  return { ...(await read(files)), loaded: require(path.join(built, 'app.module')) };
}

const shown = (name, isPrimary, isNullable) =>
  `${name}${isPrimary ? ' key' : ''}${isNullable ? ' null' : ''}`;
const columnsOf = ({ columns }) =>
  columns.map((one) => shown(one.name, one.isPrimary, one.isNullable)).sort();
const relationsOf = ({ relations }) =>
  relations.map((one) => `${one.propertyName} ${one.isInverse ? '<' : '>'} ${one.toEntity}`);

const REGISTRIES = `
  const ids = new Map<object, { name: string; entity: object; options?: any }[]>();
  let key: { entity: object; name: string } | undefined;
  export const amounts: any[] = [];
  export function Key() { return (entity: object, name: string) => { key = { entity, name }; }; }
  export function RowId(options?: { nullable?: boolean }) {
    return (entity: object, name: string) => {
      const known = ids.get(entity);
      const entry = { name, entity, options };
      if (known) known.push(entry); else ids.set(entity, [entry]);
    };
  }
  export const Amount = (nullable = false) => (target: object, property: string) => {
    amounts.push({ target, property, nullable });
  };
  export function idsOf(type: Function) { return ids.get(type.prototype) ?? []; }
  export function theKey() { return key!; }`;

const SET_UP = `
  export function setUp(types: Function[], idType: 'int' | 'varchar') { setKey(); setIds(types, idType); setAmounts(); }
  function setKey() { const { entity, name } = theKey(); PrimaryGeneratedColumn()(entity, name); }
  function setIds(types: Function[], type: 'int' | 'varchar') {
    for (const one of types)
      for (const { name, options, entity } of idsOf(one))
        Column({ type, nullable: (options && options.nullable) || false })(entity, name);
  }
  const setAmounts = () => amounts.forEach((it) => Column('int', { nullable: it.nullable })(it.target, it.property));`;

it("follows a project's own TypeORM decorators, and relations by table name", async () => {
  const { entities, loaded } = await readAndLoad({
    registries: REGISTRIES,
    'set-up': SET_UP,
    'app.module': `
      import { JoinColumn, JoinTable, ManyToMany, ManyToOne, OneToMany, OneToOne } from 'typeorm';
      const Text = () => applyDecorators(ApiProperty(), Column('text', { nullable: true }));
      const Hashed = () => (target: object, key: string) => {
        Column('text')(target, key);
        Column('text', { nullable: true })(target, \`\${key}Hash\`);
      };
      const Tenanted = () => (type: Function) => { Column('int')(type.prototype, 'tenantId'); };
      abstract class Base { @Key() id: number; }
      @Entity('people') export class Person extends Base {
        @OneToMany('orders', 'buyer') orders: object[];
        @ManyToMany('orders', 'watchers') watched: object[];
      }
      @Entity('orders') @Tenanted() export class Order extends Base {
        @Text() note: string; @Hashed() token: string; @Amount() total: number; @Amount(true) tip: number;
        @RowId({ nullable: true }) buyerId: number; @RowId() zoneId: number;
        @ManyToOne('people', 'orders') buyer: object;
        @OneToOne('Person') @JoinColumn() payer: object;
        @ManyToMany('people', 'watched') @JoinTable() watchers: object[];
      }
      setUp([Person, Order], 'int');`,
  });
  const source = new DataSource({ type: 'sqljs', entities: [loaded.Person, loaded.Order] });
  await source.initialize();
  for (const name of ['Person', 'Order']) {
    const { columns, relations } = source.getMetadata(name);
    expect(columnsOf(entities[name])).toEqual(
      columns
        .filter((one) => !one.isVirtual)
        .map((one) => shown(one.propertyName, one.isPrimary, one.isNullable))
        .sort(),
    );
    expect(relationsOf(entities[name])).toEqual(
      relations.map(
        (one) =>
          `${one.propertyName} ${one.isOwning ? '>' : '<'} ${one.inverseEntityMetadata.name}`,
      ),
    );
    expect(entities[name].unfollowed).toBeUndefined();
  }
  expect(entities.Order.columns).toHaveLength(9);
  await source.destroy();
});

it('reads Sequelize models', async () => {
  const { entities, loaded } = await readAndLoad(`
    import { AllowNull, BelongsTo, Column, CreatedAt, DataType, ForeignKey, HasMany, Model, PrimaryKey, Table } from 'sequelize-typescript';
    const Label = () => Column({ type: DataType.STRING, allowNull: false });
    @Table({ paranoid: true, updatedAt: false }) export class Company extends Model {
      @Label() declare name: string; @Column(DataType.VIRTUAL) declare title: string;
      @HasMany(() => OrderLine) declare lines: object[];
    }
    @Table({ underscored: true }) export class OrderLine extends Model {
      @PrimaryKey @AllowNull(false) @Column declare code: string; @CreatedAt declare placed: Date;
      @ForeignKey(() => Company) @Column declare sellerId: number;
      @BelongsTo(() => Company) declare seller: object;
      @Column({ type: DataType.INTEGER, references: { model: 'Companies' } }) declare buyerId: number;
    }`);
  const models = [loaded.Company, loaded.OrderLine];
  const dialectModule = require('../../test/support/sqlite3');
  await new Sequelize({ dialect: 'sqlite', dialectModule, models }).close();
  for (const model of models) {
    expect(entities[model.name].tableName).toBe(model.tableName);
    expect(columnsOf(entities[model.name])).toEqual(
      Object.entries<ModelAttributeColumnOptions>(model.getAttributes())
        .filter(([, one]) => !(one.type instanceof DataTypes.VIRTUAL))
        .map(([name, one]) => shown(name, one.primaryKey, one.allowNull !== false))
        .sort(),
    );
  }
  expect(relationsOf(entities.Company)).toEqual(['lines < OrderLine']);
  expect(relationsOf(entities.OrderLine)).toEqual(['seller > Company', 'buyerId > Company']);
});

it('reads Mongoose schemas', async () => {
  const { entities, findings, loaded } = await readAndLoad(`
    import { Prop, Schema } from '@nestjs/mongoose';
    import { Document, Types } from 'mongoose';
    const Ref = (ref: string) => Prop({ type: Types.ObjectId, ref });
    @Schema() export class Address { @Prop() city: string; }
    @Schema({ collection: 'staff' }) export class User { @Prop() address: Address; }
    @Schema({ timestamps: { createdAt: 'written', updatedAt: false } }) export class Story extends Document {
      @Prop({ required: true }) title: string; @Ref(User.name) author: User;
      @Prop({ type: [{ type: Types.ObjectId, ref: 'User' }] }) readers: User[];
    }`);
  expect(Object.keys(entities)).toEqual(['User', 'Story']);
  for (const [name, { tableName, columns }] of Object.entries(entities)) {
    const model = new Mongoose().model(name, SchemaFactory.createForClass(loaded[name]));
    expect(tableName).toBe(model.collection.name);
    expect([...columns.map((one) => one.name), '__v'].sort()).toEqual(
      Object.keys(model.schema.paths).sort(),
    );
  }
  expect(entities.Story.relations).toMatchObject([
    { propertyName: 'author', type: 'many-to-one', toEntity: 'User' },
    { propertyName: 'readers', type: 'many-to-many', toEntity: 'User' },
  ]);
  expect(findings).toEqual([]);
});

const typeorm = (code) => entityFiles('typeorm', code);
const mikro = (code) => entityFiles('mikro', `import { Embedded } from '@mikro-orm/core'; ${code}`);
const NOTED = `const noted = []; const Noted = () => (target, key) => { noted.push({ target, key }); };`;
const FOREIGN = `import { Audited, Owned } from 'audit';`;

it.each([
  ['@Noted on id', typeorm(`${NOTED} @Entity() class A { @Noted() id: number }`)],
  [
    '@Noted on code',
    typeorm(`${NOTED} @Entity() class A { @Noted() code: number }
      export function apply(isKey) {
        for (const { target, key } of noted) if (isKey(key)) PrimaryColumn()(target, key); else Column()(target, key);
      }`),
  ],
  [
    '@Noted on other',
    typeorm(`${NOTED} const others = []; @Entity() class A { @Noted() other: number }
      export function apply() { for (const { target, key } of others) Column()(target, key); }`),
  ],
  [
    '@Keyed on A',
    typeorm(`const Keyed = () => (type) => { PrimaryColumn()(type.prototype, process.env.KEY); };
      @Entity() @Keyed() class A {}`),
  ],
  ['the base class Owned', typeorm(`${FOREIGN} @Entity() class A extends Owned {}`)],
  [
    'Extra, embedded as extra',
    typeorm(`class Extra {} @Entity() class A { @Column(() => Extra) extra: Extra }`),
  ],
  [
    'a computed part of its columns',
    typeorm(`${FOREIGN} export const A = new EntitySchema({ name: 'A', columns: { ...Owned } });`),
  ],
  ['@Audited on id', mikro(`${FOREIGN} @Entity() class A { @Audited() id: number }`)],
  [
    'Owned, embedded as owner',
    mikro(`${FOREIGN} @Entity() class A { @Embedded(() => Owned) owner: Owned }`),
  ],
  [
    'the options of @Table',
    {
      'src/a.ts': `${FOREIGN} import { Model, Table } from 'sequelize-typescript'; @Table({ ...Owned, timestamps: false }) class A extends Model {}`,
    },
  ],
  [
    '@Audited on owner',
    {
      'src/a.ts': `${FOREIGN} import { Schema } from '@nestjs/mongoose'; @Schema() class A { @Audited() owner: string }`,
    },
  ],
])('says that it could not follow %s, and claims nothing', async (cause, files) => {
  const { entities, findings } = await read(files);
  expect(entities.A.unfollowed).toEqual([cause]);
  expect(findings).toEqual([]);
});

it('judges an entity whose own decorators were all followed', async () => {
  const { entities, findings } = await read(
    mikro(`${NOTED} @Entity() class A { @Noted() code: string }
      export function apply() { for (const { target, key } of noted) Property()(target, key); }`),
  );
  expect(columnsOf(entities.A)).toEqual(['code']);
  expect(findings.map(({ rule }) => rule).sort()).toEqual([
    'schema/require-primary-key',
    'schema/require-timestamps',
  ]);
});

it.each([
  [
    'mikro',
    `import { ManyToMany } from '@mikro-orm/core';
    @Entity() class A { @OneToOne(() => B) own: B; @OneToOne(() => B, (b) => b.own) seen: B; @ManyToMany(() => B) all: B[] }
    @Entity() class B { @OneToOne(() => A) own: A; @ManyToMany({ entity: () => A, mappedBy: 'all' }) all: A[] }`,
  ],
  [
    'prisma',
    `model A {; own B @relation("x", fields: [b], references: [id]); seen B? @relation("y"); all B[];}
    model B {; own A @relation("y", fields: [a], references: [id]); all A[];}`,
  ],
] as const)('tells the owner of a relation from its inverse side in %s', async (orm, code) => {
  const { entities } = await read(entityFiles(orm, code));
  expect(relationsOf(entities.A)).toEqual(['own > B', 'seen < B', 'all > B']);
  expect(relationsOf(entities.B)).toEqual(['own > A', 'all < A']);
});
