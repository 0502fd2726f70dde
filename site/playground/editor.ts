import { javascript } from '@codemirror/lang-javascript';
import { syntaxHighlighting } from '@codemirror/language';
import { classHighlighter } from '@lezer/highlight';
import { EditorView, minimalSetup } from 'codemirror';
import { keymap, lineNumbers } from '@codemirror/view';

/** Puts a TypeScript editor in `parent`. Ctrl+Enter, or Cmd+Enter, calls `run`. */
export function createEditor(parent: Element, doc: string, run: () => void): EditorView {
  const runKey = { key: 'Mod-Enter', run: () => (run(), true) };
  return new EditorView({
    parent,
    doc,
    extensions: [
      keymap.of([runKey]),
      minimalSetup,
      lineNumbers(),
      javascript({ typescript: true }),
      // Classes rather than colours, so that the page's light and dark themes apply.
      syntaxHighlighting(classHighlighter),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Sample code' }),
    ],
  });
}
