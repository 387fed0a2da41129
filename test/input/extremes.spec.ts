import { EXTREMES, PLANTED } from './extremes';
import { fatalRules, scanSources } from './support';

/** The promised length for the cycle, which is a chain too. The rest have enough to pass every bound. */
const sizeOf = (name: string) => (name === 'a cycle of modules' ? 5000 : 300);

it.each(Object.entries(EXTREMES))(
  'a scan ends on %s, and finds the one fatal fault',
  async (name, make) => {
    const report = await scanSources({ ...make(sizeOf(name)), 'planted.ts': PLANTED });

    expect(report.warnings).toEqual([]);
    expect(fatalRules(report)).toEqual(['correctness/no-unresolved-dependencies']);
  },
);
