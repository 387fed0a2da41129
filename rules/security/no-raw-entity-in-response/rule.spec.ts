import { testRule } from '../../../lib/engine/rule-tester';
import { noRawEntityInResponse } from './rule';

const inController = (code) => ({
  'prisma/schema.prisma': 'model Order {\n  id Int @id\n}',
  'src/data.ts': `
    import { Injectable } from '@nestjs/common';
    import { Exclude } from 'class-transformer';
    import { Column, Entity, Repository } from 'typeorm';
    @Entity() export class User { @Column() password: string }
    @Entity() export class Admin { @Column() @Exclude() password: string }
    export class CarModel {}
    export class Page<Row> { rows: Row[] }
    @Injectable() export class Users {
      constructor(private readonly rows: Repository<User>) {}
      async all() { return await this.rows.find(); }
      count() { return this.rows.count(); }
    }`,
  'src/api.ts': `
    import { Controller, Get, Head, Propfind, RequestMapping, UseInterceptors } from '@nestjs/common';
    import { Order } from '@prisma/client';
    import { Admin, CarModel, Page, User as Account, Users } from './data';
    class PickFields {}
    const Shape = (type) => UseInterceptors(new PickFields(type));
    @Controller() class Api { constructor(private readonly users: Users) {} ${code} }`,
});

it('names the columns that look secret', async () => {
  const [finding] = await testRule(noRawEntityInResponse, inController('@Get() one(): Account {}'));
  expect(finding.message).toContain(
    'Api.one() returns the entity User as it is, so every column it loads, such as password,',
  );
});

it.each([
  `@Get() one(): Promise<Account | null> {}`,
  `@Propfind() one(): Account {}`,
  `@RequestMapping({ path: 'one' }) one(): Account {}`,
  `@Get() page(): Page<Account> {}`,
  `@Get() all() { return this.users.all(); }`,
  `@Get() orders(): Promise<Order[]> {}`,
])('reports %s', async (code) => {
  expect(await testRule(noRawEntityInResponse, inController(code))).toHaveLength(1);
});

it.each([
  `@Get() car(): CarModel {}`,
  `@Get() admin(): Admin {}`,
  `@Get() one(): Omit<Account, 'password'> {}`,
  `@Get() count() { return this.users.count(); }`,
  `@Get() @Shape(CarModel) one(): Account {}`,
  `@Head() one(): Account {}`,
  `helper(): Account {}`,
])('accepts %s', async (code) => {
  expect(await testRule(noRawEntityInResponse, inController(code))).toEqual([]);
});

it.each([
  [`import { UserEntity } from './unread';`, 1],
  ['class UserEntity {}', 0],
])('goes by the name only without a declaration: %s', async (declaration, count) => {
  const code = `import { Controller, Get } from '@nestjs/common'; ${declaration}
    @Controller() class Users { @Get() all(): Promise<UserEntity[]> { return load(); } }`;
  expect(await testRule(noRawEntityInResponse, code)).toHaveLength(count);
});
