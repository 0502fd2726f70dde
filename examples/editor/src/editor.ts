import type { UndoHistory } from 'equimap/store';
import type { Cell, Color, Drawing } from './drawing';

export type Tool = Color | 'eraser';

export interface Editor {
  readonly history: UndoHistory<Drawing>;
  /** Whether the drag in progress has made its undo step. */
  readonly midStroke: boolean;
}

export type Action =
  | { type: 'paint'; cells: Cell[]; tool: Tool }
  | { type: 'lift' }
  | { type: 'clear' }
  | { type: 'jump'; steps: number };

export function reduce(editor: Editor, action: Action): Editor {
  const { history, midStroke } = editor;
  switch (action.type) {
    case 'paint': {
      const next = painted(history.present, action.cells, action.tool);
      // Painting a cell in the colour that it has gives the same map back.
      if (next === history.present) return editor;
      // A whole drag is one step: its first change pushes, and the rest replace.
      return { history: midStroke ? history.replace(next) : history.push(next), midStroke: true };
    }
    case 'lift':
      return { history, midStroke: false };
    case 'clear':
      return { history: history.push(history.present.clear()), midStroke: false };
    case 'jump':
      return { history: history.jump(action.steps), midStroke: false };
  }
}

function painted(drawing: Drawing, cells: Cell[], tool: Tool): Drawing {
  if (tool === 'eraser') return drawing.deleteAll(cells);
  return drawing.setAll(cells.map((at) => [at, tool]));
}
