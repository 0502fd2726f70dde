import { flushSync } from 'react-dom';
import { createStore } from './store.ts';

export interface Timing {
  readonly serial: number;
  readonly label: string;
  readonly ms: number;
}

/** The latest edits, newest first. */
export const timingStore = createStore<readonly Timing[]>([]);

/** Notes the time since `start`, once the views and React have caught up. */
export function noteTime(label: string, start: number): void {
  flushSync(() => {});
  const ms = performance.now() - start;
  timingStore.update((timings) => [
    { serial: (timings[0]?.serial ?? 0) + 1, label, ms },
    ...timings.slice(0, 9),
  ]);
}

export function timed(label: string, edit: () => void): void {
  const start = performance.now();
  edit();
  noteTime(label, start);
}
