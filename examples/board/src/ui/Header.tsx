import { useEffect } from 'react';
import { redo, undo } from '../state/actions';
import { useStore } from '../state/store';
import { historyStore, sessionStore, type Session } from '../state/stores';

function describe({ role, isBehind, problem }: Session): string {
  if (problem) return problem;
  if (role === 'opening') return 'Opening…';
  if (role === 'leader') return isBehind ? 'Saving…' : 'Saved';
  return isBehind ? 'Sending…' : 'In step with the tab that saves';
}

function onKeyDown(event: KeyboardEvent): void {
  // A text field has an undo of its own.
  if (event.target instanceof HTMLInputElement) return;
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
  event.preventDefault();
  if (event.shiftKey) redo();
  else undo();
}

export function Header() {
  const canUndo = useStore(historyStore, (history) => history.canUndo);
  const canRedo = useStore(historyStore, (history) => history.canRedo);
  const status = useStore(sessionStore, describe);
  const hasProblem = useStore(sessionStore, ({ problem }) => problem !== undefined);

  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <header className="top">
      <h1>equimap board</h1>
      <a href="" target="_blank">
        Open a second tab
      </a>
      <output className={hasProblem ? 'problem' : undefined}>{status}</output>
      <button disabled={!canUndo} onClick={undo}>
        Undo
      </button>
      <button disabled={!canRedo} onClick={redo}>
        Redo
      </button>
    </header>
  );
}
