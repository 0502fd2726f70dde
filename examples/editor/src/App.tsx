import { useEffect, useState, useSyncExternalStore } from 'react';
import { Canvas } from './Canvas';
import type { Tool } from './editor';
import { Sharing } from './Sharing';
import { reason, type Opened } from './storage';
import type { EditorStore } from './store';
import { Palette, Timeline } from './Toolbars';

export function App({ store, opened }: { store: EditorStore; opened: Opened }) {
  const { history } = useSyncExternalStore(store.subscribe, store.getState);
  const { dispatch } = store;
  const [tool, setTool] = useState<Tool>('red');
  const { journal } = opened;
  const status = useSyncExternalStore(journal.subscribe, () => journal.status);
  const problem = journal.error
    ? `The drawing could not be saved. ${reason(journal.error)}`
    : opened.problem;

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
      event.preventDefault();
      dispatch({ type: 'jump', steps: event.shiftKey ? 1 : -1 });
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [dispatch]);

  return (
    <main data-status={status}>
      <header>
        <h1>Pixel editor</h1>
        <p>
          Each version is a <code>ValueMap</code> from <code>{'{ row, col }'}</code> to a colour.
          Paint, undo, and reload the page.
        </p>
      </header>
      {problem && <p role="alert">{problem}</p>}
      <section className="card" aria-label="Editor">
        <Palette tool={tool} onPick={setTool} onClear={() => dispatch({ type: 'clear' })} />
        <Canvas
          cells={store.cells}
          paintedCount={history.present.size}
          onPaint={(cells) => dispatch({ type: 'paint', cells, tool })}
          onLift={() => dispatch({ type: 'lift' })}
        />
        <Timeline history={history} onJump={(steps) => dispatch({ type: 'jump', steps })} />
      </section>
      <Sharing before={history.undo().present} after={history.present} />
    </main>
  );
}
