import { coveredMs, criticalChain, ownMs } from './boot-times';

const blocking = (start: number, end: number) => ({ start, returned: end, end });
const waiting = (start: number, end: number) => ({ start, returned: start, end });

it('does not charge a wait for the constructor that kept it from ending', () => {
  const spans = [waiting(0, 2030), blocking(10, 2010), blocking(2040, 2050)];
  expect(spans.map((_, index) => ownMs(spans, index))).toEqual([30, 2000, 10]);
});

it('charges a wait that went on long after the thread was free', () => {
  expect(ownMs([waiting(0, 1500), blocking(10, 1200)], 0)).toBe(1500);
});

it('leaves what ran beside the longest chain out of it', () => {
  const [config, beside, database, after, hook] = [
    { start: 0, ms: 200 },
    { start: 0, ms: 900 },
    { start: 201, ms: 1000 },
    { start: 901, ms: 50 },
    { start: 1210, ms: 40 },
  ];
  expect([...criticalChain([config, beside, database, after, hook])]).toEqual([
    hook,
    database,
    config,
  ]);
});

it('counts overlapping calls once', () => {
  expect(coveredMs([waiting(0, 100), blocking(10, 20), waiting(90, 150), blocking(200, 210)])).toBe(
    160,
  );
});
