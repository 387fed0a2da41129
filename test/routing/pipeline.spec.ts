import { version } from '@nestjs/core/package.json';
import fc from 'fast-check';
import { compareWithTraces } from './traced';
import { tracedApps } from './traced-apps';

it.each(['express', 'fastify'] as const)(
  'gives for each URL the pipeline that a real request runs on %s, from the source and with the container',
  async (adapter) => {
    const met = new Set<string>();
    await fc.assert(
      fc.asyncProperty(tracedApps, async (app) => {
        for (const one of await compareWithTraces({ ...app, adapter }, version)) met.add(one);
      }),
      { seed: 1, numRuns: 20, endOnFailure: true },
    );
    expect([...met].toSorted().join(' ')).toBe(`answered ${adapter} partial repeated unanswered`);
  },
);
