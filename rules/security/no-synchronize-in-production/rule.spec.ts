import { testRule } from '../../../lib/engine/rule-tester';
import { noSynchronizeInProduction } from './rule';

const withImports = (code) => ({
  'src/flags.ts': 'export const SYNC = true;',
  'src/database.ts': `
    import { TypeOrmModule as Orm, TypeOrmModuleOptions } from '@nestjs/typeorm';
    import { DataSource, Entity } from 'typeorm';
    import { SYNC } from './flags';
    ${code}`,
});

it.each([
  `Orm.forRoot({ url, synchronize: true });`,
  `Orm.forRootAsync({ useFactory: () => ({ url, synchronize: SYNC }) });`,
  `new DataSource({ ...base, synchronize: true });`,
  `export const options: TypeOrmModuleOptions = { url, synchronize: true };`,
  `export default { type: 'mysql', url, synchronize: true };`,
  `export const options = { synchronize: true };`,
])('reports %s', async (code) => {
  expect(await testRule(noSynchronizeInProduction, withImports(code))).toHaveLength(1);
});

it.each([
  `Orm.forRoot({ synchronize: false });`,
  `Orm.forRoot({ synchronize: process.env.NODE_ENV !== 'production' });`,
  `Orm.forRoot({ type: 'sqlite', database: ':memory:', synchronize: true });`,
  `Orm.forRoot(isDev ? { synchronize: true } : {});`,
  `function options() { if (isProduction) return base; return { ...base, synchronize: true }; }`,
  `export const testDatabase = { type: 'mysql', synchronize: true };`,
  `@Entity({ synchronize: true }) class User {}`,
  `calendar.connect({ synchronize: true });`,
  `export const player = { synchronize: true, volume: 3 };`,
])('accepts %s', async (code) => {
  expect(await testRule(noSynchronizeInProduction, withImports(code))).toEqual([]);
});
