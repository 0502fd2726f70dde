import { bind } from 'equimap/yjs';
import * as Y from 'yjs';
import { EMPTY, NAME, RULES } from '../model/board.ts';
import { createStore } from './store.ts';

export interface Problem {
  readonly text: string;
  readonly remedy?: { readonly label: string; run(): void };
}

export interface Session {
  /** The page allows no edits until the board has come, from the offline copy or the server. */
  readonly phase: 'loading' | 'ready' | 'damaged';
  readonly server: 'connecting' | 'online' | 'offline';
  /** Whether the user has chosen to work offline. */
  readonly isPaused: boolean;
  /** Whether the server has every edit of this tab. */
  readonly isSent: boolean;
  /** How the offline copy is doing. */
  readonly copy: 'saved' | 'saving' | 'failed';
  readonly problem?: Problem;
}

export const sessionStore = createStore<Session>({
  phase: 'loading',
  server: 'connecting',
  isPaused: false,
  isSent: false,
  copy: 'saved',
});

export function report(news: Partial<Session>): void {
  sessionStore.update((session) => ({ ...session, ...news }));
}

export const doc = new Y.Doc();

/** The shared board. The server's sample replaces `EMPTY`, as the larger `initial` counts. */
export const boardStore = bind(doc, NAME, {
  ...RULES,
  initial: EMPTY,
  onError: (error) => report({ problem: { text: error.message } }),
});

/** The card that is open for editing. Each new object, even with the same id, scrolls to it. */
export const selectionStore = createStore<{ readonly id?: number }>({});
