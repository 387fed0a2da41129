import { capitalize, countOf, listOf, plural } from './words';

it('joins names into a sentence', () => {
  expect(listOf([])).toBe('');
  expect(listOf(['A'])).toBe('A');
  expect(listOf(new Set(['A', 'B']), 'or')).toBe('A or B');
  expect(listOf(['A', 'B', 'C'], 'and', 2)).toBe('A, B and C');
  expect(listOf(['A', 'B', 'C', 'D'], 'and', 2)).toBe('A, B and 2 more');
});

it('makes words agree with a count', () => {
  expect([0, 1, 2].map((count) => countOf(count, 'route'))).toEqual([
    '0 routes',
    '1 route',
    '2 routes',
  ]);
  expect(capitalize(plural(2, 'it is', 'they are'))).toBe('They are');
});
