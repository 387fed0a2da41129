import { describeEveryDoor } from './every-door';

describeEveryDoor({
  nest: 11,
  manager: 'pnpm',
  from: 'tarball',
  adapter: 'fastify',
  modules: 'cjs',
  builder: 'swc',
});
