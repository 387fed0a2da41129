// Runs an example on the real libraries, in this process, to see what a finding foretells.
import * as path from 'node:path';
import { Logger, type INestApplication } from '@nestjs/common';
import { NestApplication, NestFactory } from '@nestjs/core';
import supertest from 'supertest';
import type { AnyRule } from '../../lib/rule-api';
import { compileProject } from './compile';
import { COMPILER_OPTIONS, exampleFiles, partsOf, wordingsIn, type Example } from './example';
import { createProject } from './project';
import { holding } from './wording';

export interface Running {
  /** The first app that the entry file made. */
  app: INestApplication;
  /** Why the app did not start. */
  error?: Error;
  /** Where it listens, on loopback. */
  url: string;
  http: ReturnType<typeof supertest>;
  /** The exports of `src/<name>.ts`. */
  load: (name?: string) => ReturnType<typeof require>;
  /** What was given to Nest's logger as an error or a warning. */
  logged: string[];
}

/**
 * Runs the example's entry file in its own folder, on a free loopback port, and gives what `observe`
 * sees. A failed start is thrown unless `mayFail`. The apps are closed and the environment restored.
 */
export async function runExample<Seen>(
  example: Example,
  observe: (running: Running) => Seen | PromiseLike<Seen>,
  { mayFail = false } = {},
): Promise<Seen> {
  const files = exampleFiles(example);
  const directory = createProject({
    ...files,
    'src/main.ts': files['src/main.ts']!.replace(
      /^\s*(?:void )?bootstrap\(\);?\s*$/m,
      '\nexport const started = bootstrap();',
    ),
  });
  // The libraries' declarations take seconds to read. Without them, metadata names a library's
  // class as it would, and `Object` for its other types.
  const built = compileProject(directory, { ...COMPILER_OPTIONS, noCheck: true, noResolve: true });
  const load = (name = 'app.module') => require(path.join(built, name));

  const [cwd, environment] = [process.cwd(), { ...process.env }];
  const { apps, logged, spies } = watchNest();
  process.chdir(directory);
  try {
    let error: Error | undefined;
    try {
      await load('main').started;
    } catch (thrown) {
      if (!mayFail) throw thrown;
      error = thrown as Error;
    }
    const app = apps[0]!;
    const url = `http://127.0.0.1:${app?.getHttpServer?.()?.address()?.port}`;
    return await observe({ app, error, url, http: supertest(url), load, logged });
  } finally {
    // An app that failed to start may fail to close as well.
    await Promise.allSettled(apps.map(async (app) => app.close()));
    for (const spy of spies) spy.mockRestore();
    process.chdir(cwd);
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, environment);
  }
}

/** Collects the apps that are made, and keeps them from printing, exiting or taking a fixed port. */
function watchNest() {
  const apps: INestApplication[] = [];
  const logged: string[] = [];
  const note = (message) => void logged.push(String(message?.message ?? message));
  Logger.overrideLogger({ log() {}, error: note, warn: note });

  const factories = (['create', 'createMicroservice', 'createApplicationContext'] as const).map(
    (name) => {
      const create = (NestFactory[name] as Function).bind(NestFactory);
      return jest.spyOn(NestFactory, name).mockImplementation(async (root, ...rest) => {
        const adapter = rest[0]?.getHttpServer ? [rest.shift()] : [];
        const app = await create(root, ...adapter, { ...rest[0], abortOnError: false });
        apps.push(app);
        return app;
      });
    },
  );
  const { listen } = NestApplication.prototype;
  const listening = jest.spyOn(NestApplication.prototype, 'listen').mockImplementation(function (
    this: NestApplication,
  ) {
    return listen.call(this, 0, '127.0.0.1');
  });
  return { apps, logged, spies: [...factories, listening] };
}

/** Pairs of a text that stands once in the example and its replacement, or files that replace or join its own. */
export type Remedy = [from: string, to: string][] | Example;

export function remedied(example: Example, remedy: Remedy): Example {
  const parts = { ...partsOf(example) };
  if (!Array.isArray(remedy)) return { ...parts, ...partsOf(remedy) };
  for (const [from, to] of remedy) {
    const places = Object.keys(parts).flatMap((name) =>
      parts[name]!.split(from)
        .slice(1)
        .map(() => name),
    );
    if (places.length !== 1) throw new Error(`"${from}" stands ${places.length} times.`);
    parts[places[0]!] = parts[places[0]!]!.replace(from, () => to);
  }
  return parts;
}

interface Symptom {
  broken: Example;
  remedy: Remedy;
  /** What the broken example's one finding says. It must be fatal exactly when the start fails. */
  finding: string | RegExp;
  /** Default: why the start failed, or `'started'`. */
  observe?(running: Running): unknown;
  /** What `observe` sees before the remedy, and after it. Matchers may stand in both. */
  symptom: unknown;
  cured: unknown;
}

/** One test: the broken example has the finding and the symptom, and the remedy removes both. */
export function describeSymptom(rule: AnyRule, title: string, spec: Symptom) {
  const { broken, observe = ({ error }) => error?.message ?? 'started' } = spec;
  it(`foretells ${title}`, async () => {
    const fixed = remedied(broken, spec.remedy);
    const findings = await wordingsIn(rule, broken);
    expect(findings).toEqual([holding(spec.finding)]);
    expect(await wordingsIn(rule, fixed)).toEqual([]);

    const fatal = findings[0]!.startsWith('fatal: ');
    const before = await runExample(
      broken,
      async (running) => ({ fatal: !!running.error, seen: await observe(running) }),
      { mayFail: fatal },
    );
    const after = await runExample(fixed, observe);
    expect({ ...before, after }).toEqual({ fatal, seen: spec.symptom, after: spec.cured });
    expect(after).not.toEqual(before.seen);
  });
}
