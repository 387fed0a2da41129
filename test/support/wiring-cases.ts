import type { INestApplication } from '@nestjs/common';
import { testRule } from '../../lib/engine/rule-tester';
import type { AnyRule } from '../../lib/rule-api';
import { readContainer } from '../../lib/runtime/read-container';
import { withImports } from './nest-app';
import { buildApp } from './witnesses';
import { holding, wordingOf } from './wording';

/** One file's code, or several files by their names under `src`. `app.module` exports `AppModule`. */
export type Code = string | Record<string, string>;

/** Names the Nest that the examples start on, since some faults stop only recent versions. */
const MANIFEST = JSON.stringify({
  dependencies: {
    '@nestjs/core': require('@nestjs/core/package.json').version,
    '@nestjs/platform-express': '*',
  },
});

const mainFile = (setUp = '') => `import { AppModule } from './app.module';
async function start() {
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  ${setUp};
  return app.init();
}
const started = start();
export const bootstrap = () => started;`;

/** The app's files. Code under the name `main` is what is done with `app` before it starts. */
export function appFiles(code: Code) {
  const { main, ...files } = typeof code === 'string' ? { main: '', 'app.module': code } : code;
  return Object.fromEntries(
    Object.entries({ ...files, main: mainFile(main) }).map(([name, text]) => [
      `src/${name}.ts`,
      withImports(text),
    ]),
  );
}

/** The real container's model, or undefined when real Nest fails to start the app. */
export async function bootedModel(files: Record<string, string>) {
  const { boot } = buildApp(files);
  let app: INestApplication;
  try {
    app = await boot();
  } catch {
    return undefined;
  }
  const model = readContainer(app);
  await app.close();
  return model;
}

type Guilty = [title: string, code: Code, expected: string | RegExp];
type Innocent = [title: string, code: Code];

/**
 * Each guilty app gets one finding, whose message and help hold what is expected, and the others
 * none. Every app is also started: real Nest must fail exactly when the finding is fatal, and with
 * the container heard too the findings must be the same.
 */
export function describeWiring(rule: AnyRule, cases: { guilty: Guilty[]; innocent: Innocent[] }) {
  const judge = async (code: Code) => {
    const files = { ...appFiles(code), 'package.json': MANIFEST };
    const findings = await testRule(rule, files);
    const container = await bootedModel(files);
    expect({ boots: container !== undefined }).toEqual({
      boots: !findings.some(({ fatal }) => fatal),
    });
    if (container) {
      const merged = await testRule(rule, files, { container });
      expect(merged.map(({ fingerprint }) => fingerprint)).toEqual(
        findings.map(({ fingerprint }) => fingerprint),
      );
    }
    return findings.map(wordingOf);
  };
  for (const [title, code, expected] of cases.guilty) {
    it(`reports ${title}`, async () => {
      expect(await judge(code)).toEqual([holding(expected)]);
    });
  }
  for (const [title, code] of cases.innocent) {
    it(`accepts ${title}`, async () => {
      expect(await judge(code)).toEqual([]);
    });
  }
}

/** The root module, with this metadata. */
export function root(metadata: string) {
  return `\n@Module({ ${metadata} }) export class AppModule {}`;
}
