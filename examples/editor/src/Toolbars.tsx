import type { UndoHistory } from 'equimap/store';
import { PALETTE, type Color } from './drawing';
import type { Tool } from './editor';

const TOOLS: Tool[] = [...(Object.keys(PALETTE) as Color[]), 'eraser'];

interface PaletteProps {
  tool: Tool;
  onPick: (tool: Tool) => void;
  onClear: () => void;
}

export function Palette({ tool, onPick, onClear }: PaletteProps) {
  return (
    <div className="toolbar">
      {TOOLS.map((name) => (
        <button
          key={name}
          className="swatch"
          style={name === 'eraser' ? undefined : { background: PALETTE[name] }}
          title={name}
          aria-label={name}
          aria-pressed={name === tool}
          onClick={() => onPick(name)}
        />
      ))}
      <button onClick={onClear}>Clear</button>
    </div>
  );
}

interface TimelineProps {
  history: UndoHistory<unknown>;
  onJump: (steps: number) => void;
}

export function Timeline({ history, onJump }: TimelineProps) {
  const { canUndo, canRedo, undoCount, redoCount } = history;
  return (
    <div className="toolbar">
      <button disabled={!canUndo} title="Ctrl+Z" onClick={() => onJump(-1)}>
        Undo
      </button>
      <button disabled={!canRedo} title="Ctrl+Shift+Z" onClick={() => onJump(1)}>
        Redo
      </button>
      <input
        type="range"
        aria-label="Step"
        max={undoCount + redoCount}
        value={undoCount}
        onChange={(event) => onJump(event.target.valueAsNumber - undoCount)}
      />
      <output>
        Step {undoCount} of {undoCount + redoCount}
      </output>
    </div>
  );
}
