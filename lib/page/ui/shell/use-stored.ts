import { useState } from 'preact/hooks';

/** State that outlives a reload, where the browser allows storage. */
export function useStored(name: string, initial: string): [string, (value: string) => void] {
  const key = `nest-doctor:${name}`;
  const [value, setValue] = useState(() => attempt(() => localStorage.getItem(key)) ?? initial);
  const store = (next: string): void => {
    setValue(next);
    attempt(() => localStorage.setItem(key, next));
  };
  return [value, store];
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
