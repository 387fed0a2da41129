// Small apps on each ORM, with a `User` in a database in memory.

// The driver is a few patches behind the core.
process.env.MIKRO_ORM_ALLOW_VERSION_MISMATCH = '1';

export interface Parts {
  /** More members of `User`, and its password's decorators. */
  members?: string;
  password?: string;
  /** The members of the controller, which has the `users` handle and the database as `db`. */
  handlers: string;
  /** What stands between the entity and the controller. */
  code?: string;
  providers?: string;
  imports?: string;
}

const app = (head: string, injected: string, imports: string, parts: Parts, start = '') => `${head}
  ${parts.code ?? ''}
  @Controller() export class UsersController { constructor(${injected}) {} ${start} ${parts.handlers} }
  @Module({ imports: [${[imports, parts.imports].filter(Boolean)}], controllers: [UsersController], providers: [${parts.providers ?? ''}] })
  export class AppModule {}`;

export const typeormApp = (parts: Parts) =>
  app(
    `import { BeforeInsert, BeforeUpdate } from 'typeorm';
    @Entity() export class User {
      @PrimaryGeneratedColumn() id: number; @Column() name: string; ${parts.password ?? ''} @Column() password: string;
      ${parts.members ?? ''}
    }`,
    '@InjectRepository(User) private users: Repository<User>, private db: DataSource',
    `TypeOrmModule.forRoot({ type: 'sqljs', entities: [User], synchronize: true }), TypeOrmModule.forFeature([User])`,
    parts,
    `async onModuleInit() { await this.db.query("INSERT INTO user VALUES (1, 'ann', 'a'), (2, 'bo', 'b')"); }`,
  );

export const SQLITE = `dialect: 'sqlite', dialectModule: require(${JSON.stringify(require.resolve('./sqlite3'))}), storage: ':memory:', logging: false, retryAttempts: 1`;

export const sequelizeApp = (parts: Parts) =>
  app(
    `import { InjectModel, SequelizeModule } from '@nestjs/sequelize';
    import { BeforeCreate, BeforeUpdate, Column, Model, Sequelize, Table } from 'sequelize-typescript';
    @Table({ timestamps: false }) export class User extends Model {
      @Column declare name: string; ${parts.password ?? ''} @Column declare password: string; ${parts.members ?? ''}
    }`,
    '@InjectModel(User) private users: typeof User, private db: Sequelize',
    `SequelizeModule.forRoot({ ${SQLITE}, models: [User] }), SequelizeModule.forFeature([User])`,
    parts,
    `async onModuleInit() { await this.db.sync(); await this.db.query("INSERT INTO Users VALUES (1, 'ann', 'a'), (2, 'bo', 'b')"); }`,
  );

export const mikroOrmApp = (parts: Parts) =>
  app(
    `import { BeforeCreate, Entity, EntityManager, PrimaryKey, Property } from '@mikro-orm/core';
    import { LibSqlDriver } from '@mikro-orm/libsql';
    import { MikroOrmModule } from '@mikro-orm/nestjs';
    @Entity() export class User {
      @PrimaryKey() id: number; @Property() name: string; ${parts.password ?? ''} @Property() password: string;
      ${parts.members ?? ''}
    }`,
    'private db: EntityManager',
    `MikroOrmModule.forRoot({ driver: LibSqlDriver, dbName: ':memory:', entities: [User] })`,
    parts,
    `async onModuleInit() {
      await this.db.execute('CREATE TABLE user (id INTEGER PRIMARY KEY, name, password)');
      await this.db.execute("INSERT INTO user VALUES (1, 'ann', 'a'), (2, 'bo', 'b')");
    }`,
  );

/** It needs the files of `generatedClient()` to run. */
export const prismaApp = (parts: Parts) =>
  app(
    `
    import { PrismaLibSql } from '@prisma/adapter-libsql';
    import type {} from '@prisma/client';
    import { PrismaClient } from './generated/client';
    @Injectable() export class Db extends PrismaClient {
      constructor() { super({ adapter: new PrismaLibSql({ url: ':memory:' }) }); }
    }`,
    'private db: Db',
    '',
    { ...parts, providers: `Db, ${parts.providers ?? ''}` },
    `async onModuleInit() {
      await this.db.$executeRaw\`CREATE TABLE User (id INTEGER PRIMARY KEY, name TEXT, password TEXT)\`;
      await this.db.$executeRaw\`INSERT INTO User VALUES (1, 'ann', 'a'), (2, 'bo', 'b')\`;
    }`,
  );

/** Its model has no connection: it makes documents, and runs no query. */
export const mongooseApp = (parts: Parts) =>
  app(
    `import { getModelToken, InjectModel, Prop, Schema, SchemaFactory } from '@nestjs/mongoose';
    import { HydratedDocument, Model, Mongoose } from 'mongoose';
    @Schema() export class User { @Prop() name: string; ${parts.password ?? ''} @Prop() password: string; }
    export const UserSchema = SchemaFactory.createForClass(User);`,
    '@InjectModel(User.name) private users: Model<HydratedDocument<User>>',
    '',
    {
      ...parts,
      providers: `{ provide: getModelToken(User.name), useFactory: () => new Mongoose().model('User', UserSchema) }`,
    },
  );
