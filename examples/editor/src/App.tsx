import { useEffect, useReducer, useState } from 'react';
import { Canvas } from './Canvas';
import { reduce, type Tool } from './editor';
import { Sharing } from './Sharing';
import { save, type Loaded } from './storage';
import { Palette, Timeline } from './Toolbars';

export function App({ loaded }: { loaded: Loaded }) {
  const [{ history, midStroke }, dispatch] = useReducer(reduce, {
    history: loaded.history,
    midStroke: false,
  });
  const [tool, setTool] = useState<Tool>('red');
  const [problem, setProblem] = useState(loaded.problem);

  useEffect(() => {
    if (!midStroke && history !== loaded.history) setProblem(save(history));
  }, [history, midStroke, loaded]);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
      event.preventDefault();
      dispatch({ type: 'jump', steps: event.shiftKey ? 1 : -1 });
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <main>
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
          drawing={history.present}
          onPaint={(cells) => dispatch({ type: 'paint', cells, tool })}
          onLift={() => dispatch({ type: 'lift' })}
        />
        <Timeline history={history} onJump={(steps) => dispatch({ type: 'jump', steps })} />
      </section>
      <Sharing before={history.undo().present} after={history.present} />
    </main>
  );
}
