import { describeEveryDoor } from './every-door';

describeEveryDoor({
  nest: 11,
  manager: 'pnpm',
  from: 'tarball',
  savedAs: 'dependency',
  adapter: 'fastify',
  modules: 'cjs',
  builder: 'swc',
});
