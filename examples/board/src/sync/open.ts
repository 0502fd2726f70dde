import { until } from '../state/store.ts';
import { boardStore, report, sessionStore } from '../state/stores.ts';
import { openCopy } from './copy.ts';
import { connect } from './server.ts';
import { giveUpJournal, takeOverJournal } from './take-over.ts';

/** Shows the board as soon as the offline copy or the server has supplied it. */
export async function open(): Promise<void> {
  const blank = boardStore.getState();
  try {
    await openCopy();
  } catch {
    return report({ phase: 'damaged' });
  }
  addEventListener('beforeunload', askIfUnsaved);
  connect();

  await until(boardStore, (board) => board !== blank);
  report({ phase: 'ready' });

  await until(sessionStore, ({ server }) => server === 'online');
  await takeOverJournal().catch((error: unknown) => {
    console.warn(error);
    const text = 'This browser has an older board, which could not be taken over.';
    report({ problem: { text, remedy: { label: 'Go on without it', run: giveUpJournal } } });
  });
}

function askIfUnsaved(event: BeforeUnloadEvent): void {
  // Leaving a field makes an edit of what has been typed in it.
  document.querySelector<HTMLElement>('input:focus')?.blur();
  const { copy, isSent } = sessionStore.getState();
  if (copy !== 'saved' && !isSent) event.preventDefault();
}
