import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../model/errors';
import type { CreateEditor, Editor, EditorOptions } from '../../lab/messages';
import { Notice } from '../parts/basics';
import { loadText } from '../shell/resources';

export function CodeEditor(props: Omit<EditorOptions, 'parent'>): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor>(undefined);
  const latest = useRef(props);
  latest.current = props;
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    const mount = (create: CreateEditor): void => {
      if (!parent.current) return;
      editor.current = create({
        ...latest.current,
        parent: parent.current,
        onChange: (text) => latest.current.onChange(text),
        onRun: () => latest.current.onRun(),
      });
    };
    loadEditor().then(mount, (error) => setFailure(messageOf(error)));
    return () => editor.current?.destroy();
  }, []);
  useEffect(() => editor.current?.setText(latest.current.text), [props.text]);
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
