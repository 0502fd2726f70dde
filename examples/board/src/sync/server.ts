import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
import { NAME } from '../model/board.ts';
import { doc, report, sessionStore } from '../state/stores.ts';
import { noteTime } from '../state/timings.ts';

const socket = new HocuspocusProviderWebsocket({
  url: `ws://${location.host}/sync`,
  autoConnect: false,
  maxDelay: 3000,
});

/** Exchanges edits with the server from now on, and reconnects whenever it has to. */
export function connect(): void {
  const provider = new HocuspocusProvider({
    websocketProvider: socket,
    name: NAME,
    document: doc,
    onSynced: () => report({ server: 'online' }),
    onClose: () => report({ server: 'offline' }),
    onUnsyncedChanges: ({ number }) => report({ isSent: number === 0 }),
    onAuthenticationFailed: () =>
      report({
        server: 'offline',
        problem: { text: 'The server cannot open the board. Its log says why.' },
      }),
  });
  provider.attach();
  void socket.connect();

  doc.on('beforeTransaction', (transaction) => {
    if (transaction.origin !== provider || sessionStore.getState().phase !== 'ready') return;
    const start = performance.now();
    doc.once('afterAllTransactions', () => {
      if (transaction.changed.size > 0) noteTime('Edit from elsewhere', start);
    });
  });
}

/** Goes offline, or online again. */
export function setPaused(isPaused: boolean): void {
  report({ isPaused, server: isPaused ? 'offline' : 'connecting' });
  if (isPaused) socket.disconnect();
  else void socket.connect();
}
