import { testRule } from '../../../lib/engine/rule-tester';
import { noExposedStackTrace } from './rule';

const inHandler = (code) => `
  import { BadRequestException, Controller, Get, Res } from '@nestjs/common';
  @Controller() class Orders {
    @Get() list(@Res() out) { try { work(); } catch (problem) { ${code} } }
  }`;

it('tells a provider that returns the stack from one that prepares a log entry', async () => {
  const findings = await testRule(
    noExposedStackTrace,
    `
    import { Injectable } from '@nestjs/common';
    @Injectable() class Orders {
      describe(error: Error) { return { stack: error.stack }; }
      toLogEntry(error: Error) { return { stack: error.stack }; }
    }`,
  );
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('Orders.describe()'),
  ]);
});

it.each([
  `return problem.stack;`,
  `return { error: { trace: (problem as Error).stack?.split('at') } };`,
  `out.status(500).json({ stack: problem.stack });`,
  `const body = { stack: problem.stack }; out.send({ ...body });`,
  `const body = {}; body.stack = problem.stack; return body;`,
  `throw new BadRequestException(\`Failed: \${problem.stack}\`);`,
])('reports %s', async (code) => {
  expect(await testRule(noExposedStackTrace, inHandler(code))).toHaveLength(1);
});

it.each([
  `this.logger.error('Failed', problem.stack);`,
  `const entry = { stack: problem.stack }; console.error(entry); return 'Failed';`,
  `this.queue.send({ stack: problem.stack });`,
  `return { layers: router.stack };`,
  `return { stack: process.env.NODE_ENV === 'production' ? undefined : problem.stack };`,
  `const show = this.config.isDev; return { ...(show && { stack: problem.stack }) };`,
  `throw new BadRequestException('Failed', { cause: problem.stack });`,
  `throw new Error(problem.stack);`,
])('accepts %s', async (code) => {
  expect(await testRule(noExposedStackTrace, inHandler(code))).toEqual([]);
});

it.each([
  ['handleError', 1],
  ['toErrorResponse', 1],
  ['serializeError', 0],
  ['handleLogEntry', 0],
])('gives a function %s that returns the stack %i findings', async (name, count) => {
  const code = `export function ${name}(error: Error) { return { stack: error.stack }; }`;
  expect(await testRule(noExposedStackTrace, code)).toHaveLength(count);
});
