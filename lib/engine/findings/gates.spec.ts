import { failedGates } from './gates';

const reportOf = (value, diagnostics = [], rest = {}) => ({
  score: { value },
  diagnostics,
  ...rest,
});
const error = { severity: 'error' };
const warning = { severity: 'warning' };

describe('failedGates', () => {
  it('passes a score equal to the minimum', () => {
    expect(failedGates(reportOf(80), { minScore: 80 })).toEqual([]);
    expect(failedGates(reportOf(79), { minScore: 80 })).toEqual([
      'The score is 79, below the minimum of 80.',
    ]);
  });

  it('blocks the given severity and worse', () => {
    const report = reportOf(100, [warning, warning, { severity: 'info' }]);

    expect(failedGates(report, { blocking: 'error' })).toEqual([]);
    expect(failedGates(report, { blocking: 'warning' })).toEqual([
      'Found 2 warnings, and the blocking level is "warning".',
    ]);
    expect(failedGates(reportOf(100, [error]), { blocking: 'warning' })).toHaveLength(1);
  });

  it('allows up to maxErrors', () => {
    expect(failedGates(reportOf(100, [error, warning]), { maxErrors: 1 })).toEqual([]);
    expect(failedGates(reportOf(100, [error]), { maxErrors: 0 })).toHaveLength(1);
  });

  it('lets findings pass that are baselined or off the ciFailure surface', () => {
    const findings = [
      { ...error, baselined: true },
      { ...error, surfaces: ['cli', 'score'] },
    ];
    const report = reportOf(40, findings, { scoreWithoutBaseline: { value: 95 } });

    expect(failedGates(report, { blocking: 'warning', maxErrors: 0, minScore: 95 })).toEqual([]);
    expect(failedGates(report, { minScore: 96 })).toHaveLength(1);
  });

  it.each([{ minScore: 0 }, { maxErrors: 9 }, { blocking: 'error' }])(
    'fails %j on a fatal finding',
    (gates) => {
      expect(failedGates(reportOf(100, [{ ...warning, fatal: true }]), gates)).toEqual([
        'The app will not boot: 1 fatal finding.',
      ]);
    },
  );

  it('fails nothing when no gate is set', () => {
    expect(failedGates(reportOf(0, [{ ...error, fatal: true }]), { blocking: 'none' })).toEqual([]);
  });
});
