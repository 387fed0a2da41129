import { testRule } from '../../../lib/engine/rule-tester';
import { noCsrfDisabled } from './rule';

it.each([
  `export const options = { csrf: false };`,
  `export const options = { 'csrfProtection': false as const };`,
  `const OFF = false; export const options = { csrfPrevention: OFF };`,
  `const csrf = false; export const options = { csrf };`,
  `if (process.env.NODE_ENV === 'production') setup({ csrf: false });`,
])('reports %s', async (code) => {
  expect(await testRule(noCsrfDisabled, code)).toHaveLength(1);
});

it.each([
  `export const options = { csrf: true, cors: false };`,
  `export const options = { csrf: process.env.CSRF !== 'off' };`,
  `if (process.env.NODE_ENV !== 'production') setup({ csrf: false });`,
  `export const options = { test: { csrf: false } };`,
  `interface Options { csrf: false }`,
])('accepts %s', async (code) => {
  expect(await testRule(noCsrfDisabled, code)).toEqual([]);
});

it("only warns about Apollo's option", async () => {
  const findings = await testRule(noCsrfDisabled, 'use({ csrf: false, csrfPrevention: false });');
  expect(findings.map(({ severity }) => severity)).toEqual(['error', 'warning']);
});
