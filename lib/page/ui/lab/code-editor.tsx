import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../model/errors';
import type { CreateEditor, Editor } from '../../lab/messages';
import { Notice } from '../parts/basics';
import { loadText } from '../shell/resources';
import type { Draft } from './use-draft';

interface Props {
  readonly label: string;
  readonly draft: Draft;
  onRun(): void;
}

/** Give it the draft's name as its `key`. */
export function CodeEditor({ label, draft, onRun }: Props): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor>(undefined);
  const run = useRef(onRun);
  run.current = onRun;
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    const mount = (create: CreateEditor): void => {
      if (!parent.current) return;
      editor.current = create({
        label,
        text: draft.text,
        parent: parent.current,
        onChange: draft.save,
        onRun: () => run.current(),
      });
    };
    loadEditor().then(mount, (error) => setFailure(messageOf(error)));
    return () => editor.current?.destroy();
  }, []);
  // Typed text never comes back this way: it would arrive late, and undo the keys since.
  useLayoutEffect(() => editor.current?.setText(draft.text), [draft.replacements]);
  if (failure) return <Notice tone="error">The editor did not load: {failure}</Notice>;
  return <div class="editor" ref={parent} />;
}

async function loadEditor(): Promise<CreateEditor> {
  if (!globalThis.createLabEditor) {
    // The page's policy lists this script's hash, and would run no other.
    const script = document.createElement('script');
    script.text = await loadText('editor');
    document.head.append(script);
  }
  if (!globalThis.createLabEditor) throw new Error('the package has changed; reload the page.');
  return globalThis.createLabEditor;
}
