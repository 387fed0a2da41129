import { createProject } from '../../../test/support/project';
import { diskFileSystem } from '../../static/project/disk';
import { readEnvironment } from '../../static/project/environment';
import { factsFor } from './versions';

const UNITS = { 0: 'seconds', 5: 'milliseconds' };

it.each([
  ['^4.1.0', undefined, ['seconds']],
  ['^5.0.0', undefined, ['milliseconds']],
  ['>=6', undefined, ['milliseconds']],
  ['^4 || ^5', undefined, ['seconds', 'milliseconds']],
  ['latest', undefined, []],
  [undefined, undefined, []],
  ['^4 || ^5', '4.1.0', ['seconds']],
  ['^4.1.0', '7.0.0', ['milliseconds']],
])('with the range %s and %s installed, gives %j', (range, version, facts) => {
  const root = createProject({
    'package.json': JSON.stringify({ dependencies: { timer: range } }),
    ...(version && { 'node_modules/timer/package.json': JSON.stringify({ version }) }),
  });
  expect(factsFor(readEnvironment(diskFileSystem, root), 'timer', UNITS)).toEqual(facts);
});
