import { describeEveryDoor } from './every-door';

describeEveryDoor({
  nest: 12,
  manager: 'pnpm',
  from: 'git',
  adapter: 'fastify',
  modules: 'cjs',
  builder: 'rspack',
});
