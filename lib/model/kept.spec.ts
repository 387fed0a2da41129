import { memoize, memoizeRecursive, once } from './collections';
import { nextRevision, restOn, restOnAnswer } from './kept';

function inputs(values: Record<string, number>) {
  return {
    read(name: string) {
      const value = values[name];
      restOn(() => values[name] === value);
      return value;
    },
    write(name: string, value: number) {
      values[name] = value;
      nextRevision();
    },
  };
}

it('computes again only what read a changed input, also through an answer that was kept', () => {
  const { read, write } = inputs({ a: 1, b: 2 });
  const doubling = jest.fn((name: string) => 2 * read(name));
  const double = memoize(doubling);
  double('a');
  const sum = once(() => double('a') + double('b'));
  expect(sum()).toBe(6);

  write('a', 5);

  expect(sum()).toBe(14);
  expect(doubling.mock.calls).toEqual([['a'], ['b'], ['a']]);
});

it('keeps what rests on an answer for as long as that is the same', () => {
  const { read, write } = inputs({ a: 1 });
  const isOdd = once(() => read('a') % 2 === 1);
  const label = once(() => ({ isOdd: restOnAnswer(isOdd, Object.is) }));
  const first = label();

  write('a', 3);
  expect(label()).toBe(first);
  write('a', 4);
  expect(label()).toEqual({ isOdd: false });
});

it('rests on what a computation read before it threw', () => {
  const { read, write } = inputs({ a: 0 });
  const checked = once(() => {
    if (read('a') === 0) throw new Error('None.');
    return 'some';
  });
  const caught = once(() => {
    try {
      return checked();
    } catch {
      return 'none';
    }
  });
  expect(caught()).toBe('none');

  write('a', 1);

  expect(caught()).toBe('some');
});

it('cuts a cycle short', () => {
  const loop = { next: undefined };
  loop.next = { next: loop };
  const length = memoizeRecursive(
    ({ next }: typeof loop) => 1 + length(next),
    () => 0,
  );
  expect(length(loop)).toBe(2);
});
