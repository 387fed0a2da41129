import { describeEveryDoor } from './every-door';

describeEveryDoor({
  nest: 10,
  manager: 'npm',
  from: 'tarball',
  savedAs: 'dev dependency',
  adapter: 'express',
  modules: 'cjs',
  builder: 'webpack',
});
