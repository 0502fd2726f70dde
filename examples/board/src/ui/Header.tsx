import { addCard, redo, undo } from '../state/actions.ts';
import { useStore } from '../state/store.ts';
import { boardStore, sessionStore, type Session } from '../state/stores.ts';
import { setPaused } from '../sync/server.ts';
import { focusTitle } from './focus.ts';

const CONNECTION = { connecting: 'Connecting', online: 'Online', offline: 'Offline' };

function describeSaving({ phase, server, isSent, copy }: Session): string {
  if (phase === 'loading') return 'Loading…';
  if (copy === 'failed') return 'Not saved in this browser. Trying again…';
  if (copy === 'saving') return 'Saving…';
  if (server !== 'online') return 'Saved in this browser';
  return isSent ? 'Saved' : 'Saving…';
}

export function Header() {
  const session = useStore(sessionStore, (all) => all);
  const { phase, server, copy } = session;
  return (
    <header className="top">
      <h1>equimap board</h1>
      {phase !== 'damaged' && (
        <output data-server={server} data-copy={copy}>
          {CONNECTION[server]} · {describeSaving(session)}
        </output>
      )}
      {phase === 'ready' && <Tools isPaused={session.isPaused} />}
    </header>
  );
}

function Tools({ isPaused }: { isPaused: boolean }) {
  const canUndo = useStore(boardStore, () => boardStore.canUndo);
  const canRedo = useStore(boardStore, () => boardStore.canRedo);

  function addAndName(): void {
    addCard();
    focusTitle();
  }

  return (
    <div className="tools">
      <a href="" target="_blank">
        Open a second tab
      </a>
      <button onClick={() => setPaused(!isPaused)}>{isPaused ? 'Go online' : 'Go offline'}</button>
      {/* Not `disabled`: a button that has the focus would then swallow the board's keys. */}
      <button aria-disabled={!canUndo} onClick={undo}>
        Undo
      </button>
      <button aria-disabled={!canRedo} onClick={redo}>
        Redo
      </button>
      <button className="primary" onClick={addAndName}>
        New card
      </button>
    </div>
  );
}
