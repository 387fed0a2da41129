import fc from 'fast-check';
import { scanInMemory } from '../../lib/engine/scan-memory';
import { builtInRules } from '../../rules';
import { appFiles, bootedModel } from '../support/wiring-cases';
import { filesOf, graphs } from './graphs';

it('calls a generated module graph fatal exactly when real Nest cannot start it', async () => {
  const outcomes = { boots: 0, fails: 0 };
  await fc.assert(
    fc.asyncProperty(graphs, async (graph) => {
      const files = appFiles(filesOf(graph));
      const { report } = await scanInMemory({ files, rules: builtInRules });
      const boots = (await bootedModel(files)) !== undefined;
      outcomes[boots ? 'boots' : 'fails']++;
      const fatal = report.diagnostics
        .filter((finding) => finding.fatal)
        .map(({ message }) => message);
      expect({ ruleErrors: report.ruleErrors, boots: fatal.length === 0, fatal, files }).toEqual({
        ruleErrors: [],
        boots,
        fatal,
        files,
      });
    }),
    {
      seed: Number(process.env.GRAPH_SEED ?? 20),
      numRuns: Number(process.env.GRAPH_RUNS ?? 60),
      endOnFailure: true,
    },
  );
  expect(Math.min(outcomes.boots, outcomes.fails)).toBeGreaterThan(10);
});
