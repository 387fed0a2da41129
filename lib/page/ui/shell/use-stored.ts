import { useState } from 'preact/hooks';

/** State that outlives a reload, where the browser allows storage. */
export function useStored(name: string, initial: string): [string, (value: string) => void] {
  const [value, setValue] = useState(() => readStored(name) ?? initial);
  const store = (next: string): void => {
    setValue(next);
    writeStored(name, next);
  };
  return [value, store];
}

export function storageKey(name: string): string {
  return `nest-doctor:${name}`;
}

export function readStored(name: string): string | undefined {
  return attempt(() => localStorage.getItem(storageKey(name))) ?? undefined;
}

export function writeStored(name: string, value: string): void {
  attempt(() => localStorage.setItem(storageKey(name), value));
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
