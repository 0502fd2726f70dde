// One tab leads: it puts all edits in one order, and saves them. The others follow. A follower
// shows its edits at once and proposes them. If another commit comes first, the leader ignores the
// proposal, and the follower merges and proposes again.

import { parse, stringify } from 'equimap/codec';
import type { DeepChange } from 'equimap/nested';
import type { Board } from '../model/board';

/** The board after a number of commits. */
export interface Revision {
  readonly number: number;
  readonly board: Board;
}

/** Changes by the tab `author` to the revision numbered `base`. */
interface Edit {
  readonly leader: string;
  readonly author: string;
  readonly base: number;
  readonly changes: DeepChange[];
}

export type Message =
  | { readonly type: 'leading' | 'hello' }
  | { readonly type: 'snapshot'; readonly leader: string; readonly revision: Revision }
  | ({ readonly type: 'proposal' | 'commit' } & Edit);

export const thisTab = crypto.randomUUID();

const channel = new BroadcastChannel('equimap-board');

export function send(message: Message): void {
  channel.postMessage(stringify(message));
}

/** Makes this the tab's one listener. */
export function listen(listener: (message: Message) => void): void {
  channel.onmessage = ({ data }: MessageEvent<string>) => listener(parse(data) as Message);
}
