import type { UndoHistory } from 'equimap/store';
import { watch } from 'equimap/views';
import type { Drawing } from './drawing';
import { reduce, type Action, type Editor } from './editor';

export type EditorStore = ReturnType<typeof createStore>;

/** A store with the shape of Redux's, which is all that `watch` asks for. */
export function createStore(history: UndoHistory<Drawing>) {
  let editor: Editor = { history, midStroke: false };
  const listeners = new Set<() => void>();
  const store = {
    getState: () => editor,
    subscribe(listener: () => void) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    dispatch(action: Action) {
      editor = reduce(editor, action);
      for (const listener of listeners) listener();
    },
  };
  return { ...store, cells: watch(store, (state) => state.history.present) };
}
