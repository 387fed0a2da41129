import { describeEveryDoor } from './every-door';

describeEveryDoor({
  nest: 12,
  manager: 'npm',
  from: 'git',
  savedAs: 'dev dependency',
  adapter: 'express',
  modules: 'esm',
  builder: 'tsc',
});
