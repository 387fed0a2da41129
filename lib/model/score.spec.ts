import { scoreOf } from './score';

const times = (count, severity, category, surfaces?) =>
  Array.from({ length: count }, () => ({ severity, category, surfaces }));

describe('scoreOf', () => {
  it('weighs severity by category, per file', () => {
    const findings = [
      ...times(2, 'error', 'security'),
      ...times(3, 'warning', 'correctness'),
      ...times(1, 'info', 'performance'),
    ];

    expect(scoreOf(findings, 20)).toEqual({ value: 92, label: 'Excellent' });
    expect(scoreOf(times(10, 'error', 'schema'), 10).value).toBe(67);
  });

  it('leaves out findings that are not on the score surface', () => {
    expect(scoreOf(times(9, 'error', 'security', ['cli']), 1).value).toBe(100);
  });

  it('stays between 0 and 100', () => {
    expect(scoreOf(times(9, 'error', 'security'), 1).value).toBe(0);
    expect(scoreOf(times(9, 'error', 'security'), 0).value).toBe(100);
  });

  it.each([
    [90, 'Excellent'],
    [89, 'Good'],
    [75, 'Good'],
    [74, 'Fair'],
    [50, 'Fair'],
    [49, 'Poor'],
    [25, 'Poor'],
    [24, 'Critical'],
  ])('calls %i %s', (value, label) => {
    expect(scoreOf(times(100 - value, 'info', 'architecture'), 5)).toEqual({ value, label });
  });
});
