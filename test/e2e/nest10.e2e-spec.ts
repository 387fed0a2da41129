import { describeEveryDoor } from './every-door';

describeEveryDoor({
  nest: 10,
  manager: 'npm',
  from: 'tarball',
  adapter: 'express',
  modules: 'cjs',
  builder: 'webpack',
});
