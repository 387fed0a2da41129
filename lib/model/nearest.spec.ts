import { nearestName } from './nearest';

it.each([
  ['emial', ['sms', 'email'], 'email'],
  ['emails', ['email'], 'email'],
  ['JWT', ['jwt', 'jws'], 'jwt'],
  ['user_created', ['user.create', 'user.created'], 'user.created'],
  ['DATABSE_CONECTION', ['DATABASE_CONNECTION'], 'DATABASE_CONNECTION'],
  ['email', ['email'], undefined],
  ['jwt', ['jwt-refresh'], undefined],
  ['db1', ['db2'], undefined],
  ['a', ['b'], undefined],
  ['user.created', ['user.deleted', 'user.updated'], undefined],
  ['audio', ['video'], undefined],
])('takes %s among %j for %s', (name, candidates, meant) => {
  expect(nearestName(name, candidates)).toBe(meant);
});
