import { describeEveryDoor } from './every-door';

describeEveryDoor({
  nest: 12,
  manager: 'pnpm',
  from: 'prebuilt git',
  savedAs: 'dev dependency',
  adapter: 'fastify',
  modules: 'cjs',
  builder: 'rspack',
});
