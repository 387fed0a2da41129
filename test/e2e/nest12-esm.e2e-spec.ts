import { describeEveryDoor } from './every-door';

describeEveryDoor({
  nest: 12,
  manager: 'npm',
  from: 'git',
  adapter: 'express',
  modules: 'esm',
  builder: 'tsc',
});
