import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  insertBracket,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { CreateEditor } from './messages';

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px', color: 'var(--text)' },
  '&.cm-focused': { outline: '2px solid var(--link)', outlineOffset: '-2px' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { background: 'var(--surface)', color: 'var(--muted)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 8px 0 14px' },
  '.cm-activeLine': { background: 'var(--sunken)' },
  '.cm-tooltip': { background: 'var(--surface)', border: '1px solid var(--line)' },
  '.tok-keyword': { color: 'var(--code-keyword)' },
  '.tok-string, .tok-string2': { color: 'var(--code-string)' },
  '.tok-number, .tok-bool, .tok-atom': { color: 'var(--code-number)' },
  '.tok-typeName, .tok-className, .tok-meta': { color: 'var(--code-type)' },
  '.tok-comment': { color: 'var(--muted)' },
});

// Left to replace a selection itself, Chrome writes a style attribute, which the CSP refuses loudly.
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || !data || view.state.selection.main.empty) return false;
    const replacement =
      (data.length === 1 && insertBracket(view.state, data)) ||
      view.state.update(view.state.replaceSelection(data), {
        userEvent: 'input.type',
        scrollIntoView: true,
      });
    view.dispatch(replacement);
    return true;
  },
});

const createEditor: CreateEditor = ({ parent, text, label, onChange, onRun }) => {
  // In a shadow root CodeMirror adopts its style sheet; a <style> element would break the CSP.
  const root = parent.shadowRoot ?? parent.attachShadow({ mode: 'open' });
  const run = (): boolean => {
    onRun();
    return true;
  };
  let isReplacing = false;
  const view = new EditorView({
    doc: text,
    parent: root,
    root,
    extensions: [
      keymap.of([
        { key: 'Mod-Enter', run },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      javascript({ typescript: true }),
      syntaxHighlighting(classHighlighter),
      [lineNumbers(), highlightActiveLine(), history(), indentOnInput()],
      [bracketMatching(), closeBrackets(), autocompletion()],
      EditorView.lineWrapping,
      typeOverSelection,
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !isReplacing) onChange(state.doc.toString());
      }),
      theme,
    ],
  });
  return {
    setText(insert) {
      const { doc } = view.state;
      if (insert === doc.toString()) return;
      isReplacing = true;
      view.dispatch({ changes: { from: 0, to: doc.length, insert } });
      isReplacing = false;
    },
    destroy: () => view.destroy(),
  };
};

globalThis.createLabEditor = createEditor;
