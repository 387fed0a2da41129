// Examples with a spec, which is scanned and run on the real `@nestjs/testing`.
import type { AnyRule } from '../../lib/rule-api';
import { wordingsIn, type Example } from './example';
import { remedied, runExample, type Remedy } from './symptom';
import { holding } from './wording';

/** A spec with one test. Its `it` keeps the test for `describeSpecSymptom` to run. */
export const specOf = (body: string) => `import { Test } from '@nestjs/testing';
  import { it } from './runner';
  it('works', async () => { ${body} });`;

const RUNNER = `import { it as run } from 'node:test'; export const it = run;`;
const KEEPING_RUNNER = `export const kept = []; export const it = (_, test) => kept.push(test);`;

export const withRunner = (example: Record<string, string>) => ({ runner: RUNNER, ...example });

interface Symptom {
  /** Its spec is `a.spec`. */
  broken: Record<string, string>;
  remedy: Remedy;
  finding: string | RegExp;
  /** What the test returns, or the message that it throws. */
  symptom: unknown;
  cured: unknown;
}

export function describeSpecSymptom(rule: AnyRule, title: string, spec: Symptom) {
  const outcomeOf = (example: Example) =>
    runExample(remedied(example, { runner: KEEPING_RUNNER }), ({ load }) => {
      load('a.spec');
      return load('runner')
        .kept[0]()
        .catch(({ message }) => message);
    });
  it(`foretells ${title}`, async () => {
    const broken = withRunner(spec.broken);
    const fixed = remedied(broken, spec.remedy);
    expect(await wordingsIn(rule, broken)).toEqual([holding(spec.finding)]);
    expect(await wordingsIn(rule, fixed)).toEqual([]);
    expect([await outcomeOf(broken), await outcomeOf(fixed)]).toEqual([spec.symptom, spec.cured]);
  });
}
