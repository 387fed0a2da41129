import * as path from 'node:path';
import { Controller, Get, Injectable, Module } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { ValidationError } from '../../lib/model/errors';
import { expectDoctorScore } from '../../lib/testing';
import { succeed } from '../support/process';
import { packageRoot } from '../support/project';
import { AT_DUPLICATE, buildApp, createApp, HEALTHY, HIDDEN_DUPLICATE } from './apps';

const rootOf = (directory: string) => require(`${directory}/dist/app.module`).AppModule;
const updateBaseline = (directory: string) =>
  succeed(directory, ['node', path.join(packageRoot, 'dist/lib/cli/bin.js'), '--update-baseline']);

afterEach(() => jest.restoreAllMocks());

describe('a directory', () => {
  it('resolves to the report at or above the score, and fails below it with file and line', async () => {
    const directory = createApp();
    const { score } = await expectDoctorScore(directory, 0);
    expect(score.value).toBeLessThan(100);
    await expectDoctorScore(directory, score.value);
    const { message } = await expectDoctorScore(directory, score.value + 1).catch((error) => error);
    expect(message).toContain(`The score is ${score.value}`);
    expect(message).toMatch(AT_DUPLICATE);
  });

  it('counts errors against maxErrors, but for those in the baseline', async () => {
    const directory = createApp();
    await expect(expectDoctorScore(directory, 0, { maxErrors: 0 })).rejects.toThrow('1 error');
    await updateBaseline(directory);
    await expectDoctorScore(directory, 100, { maxErrors: 0 });
  });

  it('takes config keys as options', async () => {
    const ignore = { files: ['src/users.*'] };
    const { summary } = await expectDoctorScore(createApp(), 0, { ignore });
    expect(summary.errors).toBe(0);
  });

  it('fails on a fatal finding whatever the score and the baseline', async () => {
    const directory = createApp({
      'src/users.controller.ts': `import { Injectable } from '@nestjs/common';
        @Injectable() export class Mailer {}
        ${HEALTHY.replace('UsersController {', '$& constructor(readonly mailer: Mailer) {}')}`,
    });
    await updateBaseline(directory);
    await expect(expectDoctorScore(directory, 0)).rejects.toThrow(
      /^The app will not boot.*\n +fatal .*Mailer/,
    );
  });

  it('rejects one that is missing or has no Nest source', async () => {
    const directory = createApp({ 'notes/a.ts': 'export {};' });
    await expect(expectDoctorScore(`${directory}/gone`, 0)).rejects.toThrow(ValidationError);
    await expect(expectDoctorScore(`${directory}/notes`, 0)).rejects.toThrow(/Nest/);
  });
});

describe('a container', () => {
  let directory: string;
  beforeAll(() => {
    directory = buildApp({ 'src/users.controller.ts': HIDDEN_DUPLICATE });
  });
  const compiled = () => Test.createTestingModule({ imports: [rootOf(directory)] }).compile();

  it.each([
    ['a module class', async () => rootOf(directory)],
    ['a dynamic module', async () => ({ module: rootOf(directory) })],
    ['a TestingModule', compiled],
    ['an application', async () => (await compiled()).createNestApplication().init()],
  ])('%s shows what the source cannot', async (_name, create) => {
    const target = await create();
    await expect(expectDoctorScore(target, 0, { directory, maxErrors: 0 })).rejects.toThrow(
      AT_DUPLICATE,
    );
    await target.close?.();
  });

  it("finds the project from the module class's file", async () => {
    await expect(expectDoctorScore(rootOf(directory), 100)).rejects.toThrow(AT_DUPLICATE);
  });

  it('constructs no provider of a module class', async () => {
    const constructed = jest.fn();
    @Controller()
    class PingController {
      constructor() {
        constructed();
      }
      @Get() ping() {}
    }
    @Module({ controllers: [PingController] })
    class PingModule {}
    const { witnesses } = await expectDoctorScore(PingModule, 0, { directory });
    expect(witnesses).toContain('container');
    expect(constructed).not.toHaveBeenCalled();
  });

  it('says why when Nest refuses the module, and reports from source', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    @Injectable()
    class Mailer {}
    @Module({ imports: [Mailer] })
    class BrokenModule {}
    const { witnesses } = await expectDoctorScore(BrokenModule, 0, { directory });
    expect(witnesses).toEqual(['source']);
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/source alone[^]*Mailer/));
  });
});

it('works under fake timers', async () => {
  jest.useFakeTimers();
  try {
    expect((await expectDoctorScore(createApp(), 0)).summary.errors).toBe(1);
  } finally {
    jest.useRealTimers();
  }
});

it.each([
  [['.', undefined], 'minimum score is undefined'],
  [['.', 101], 'minimum score is 101'],
  [['.', 90, { maxErrors: NaN }], 'maxErrors is NaN'],
  [[undefined, 90], 'target is undefined'],
  [[{}, 90], 'pass an application'],
])('rejects the arguments %j', async (args, message) => {
  await expect(Reflect.apply(expectDoctorScore, undefined, args)).rejects.toThrow(message);
});
