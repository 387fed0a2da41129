import { testRule } from '../../../lib/engine/rule-tester';
import { noEval } from './rule';

it.each([
  `export const run = (code) => eval(code);`,
  `eval('1 + 1');`,
  `export const make = (body) => new Function('a', body);`,
  `export const make = (body) => Function(body)();`,
  `export const run = (code) => (0, eval)(code);`,
  `export const run = (code) => globalThis.eval(code);`,
  `const execute = eval; export const run = (code) => execute(code);`,
])('reports %s', async (code) => {
  expect(await testRule(noEval, code)).toHaveLength(1);
});

it.each([
  `export const run = (redis, script) => redis.eval(script, 0);`,
  `import { Function } from 'aws-cdk-lib/aws-lambda'; new Function(stack, 'id');`,
  `class Function {} new Function();`,
  `export const make = (Function) => new Function('a');`,
  `const load = new Function('name', 'return import(name)');`,
  `const load = eval('require');`,
])('accepts %s', async (code) => {
  expect(await testRule(noEval, code)).toEqual([]);
});
