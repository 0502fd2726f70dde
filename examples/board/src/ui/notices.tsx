import { useStore } from '../state/store.ts';
import { report, sessionStore } from '../state/stores.ts';
import { startAfresh } from '../sync/copy.ts';

export function Loading() {
  const isOffline = useStore(sessionStore, ({ server }) => server === 'offline');
  return (
    <main className="notice" aria-busy>
      <div className="spinner" />
      <h2>Loading the board…</h2>
      {isOffline && <p>This browser has no copy yet, and is waiting for the server.</p>}
    </main>
  );
}

export function Damaged() {
  return (
    <main className="notice" role="alert">
      <h2>This browser’s copy of the board cannot be read</h2>
      <p>You can load the board from the server again. Edits that never reached it will be lost.</p>
      <button className="primary" onClick={startAfresh}>
        Start afresh
      </button>
    </main>
  );
}

/** A problem that does not keep the board from being used. */
export function Banner() {
  const problem = useStore(sessionStore, (session) => session.problem);
  if (!problem) return null;

  function dismiss(): void {
    problem?.remedy?.run();
    report({ problem: undefined });
  }

  return (
    <p className="banner" role="alert">
      {problem.text}
      <button onClick={dismiss}>{problem.remedy?.label ?? 'Dismiss'}</button>
    </p>
  );
}
