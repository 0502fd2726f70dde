import { flushSync } from 'react-dom';
import { createStore } from './store';

export interface Timing {
  readonly serial: number;
  readonly label: string;
  readonly ms: number;
}

/** The latest edits, newest first. */
export const timingStore = createStore<readonly Timing[]>([]);

/** Times an edit with all that follows at once: views, React's render and the broadcast. */
export function timed(label: string, edit: () => void): void {
  const start = performance.now();
  flushSync(edit);
  const ms = performance.now() - start;
  timingStore.update((timings) => [
    { serial: (timings[0]?.serial ?? 0) + 1, label, ms },
    ...timings.slice(0, 9),
  ]);
}
