import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { readStored, storageKey, writeStored } from '../shell/use-stored';

/** An editor's text, kept in storage and the same in every tab of the browser. */
export interface Draft {
  readonly name: string;
  readonly text: string;
  /** Counts the changes that the editor did not make, which alone are handed back to it. */
  readonly replacements: number;
  /** Takes what was typed. */
  save(text: string): void;
  replace(text: string): void;
}

export function useDraft(name: string, initial: string): Draft {
  const [, render] = useState({});
  const draft = useMemo(() => {
    const show = (text: string, replaced: boolean): void => {
      draft.text = text;
      if (replaced) draft.replacements++;
      render({});
    };
    const store = (text: string, replaced: boolean): void => {
      writeStored(name, text);
      show(text, replaced);
    };
    const draft = {
      name,
      text: readStored(name) ?? initial,
      replacements: 0,
      save: (text: string): void => store(text, false),
      replace: (text: string): void => store(text, true),
      follow({ key }: StorageEvent): void {
        // The event's own value may be older than what has been typed here since.
        if (key === storageKey(name)) show(readStored(name) ?? draft.text, true);
      },
    };
    return draft;
  }, [name]);
  useLayoutEffect(() => {
    addEventListener('storage', draft.follow);
    return () => removeEventListener('storage', draft.follow);
  }, [draft]);
  return draft;
}
