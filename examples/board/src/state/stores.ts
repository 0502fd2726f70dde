import { generateBoard } from '../model/generate';
import { startHistory } from '../model/history';
import { createStore } from './store';

/** The board and this tab's steps. It is empty until the journal or another tab supplies it. */
export const historyStore = createStore(startHistory(generateBoard(0)));

/** The id of the card that is open for editing. */
export const selectionStore = createStore<number | undefined>(undefined);

export interface Session {
  readonly role: 'opening' | 'leader' | 'follower';
  /** Whether some edit has yet to reach the journal, or from a follower the leader. */
  readonly isBehind: boolean;
  readonly problem?: string;
}

export const sessionStore = createStore<Session>({ role: 'opening', isBehind: false });

export function report(news: Partial<Session>): void {
  sessionStore.update((session) => ({ ...session, ...news }));
}
