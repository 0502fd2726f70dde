import { merge3Deep, rebase } from 'equimap/nested';
import { UndoHistory } from 'equimap/store';
import type { Board } from './board';
import { tidy } from './tidy';

export type History = UndoHistory<Board>;

export const startHistory = (board: Board): History => UndoHistory.of(board, { limit: 100 });

/** Redoes steps, or undoes them if `steps` is negative. */
export function travel(history: History, steps: number): History {
  const there = history.jump(steps);
  return there.replace(tidy(history.present, there.present));
}

/** Takes in what another tab did to `base`, in such a way that undo and redo leave it alone. */
export function takeIn(history: History, base: Board, theirs: Board): History {
  const ours = history.present;
  const { merged } = merge3Deep(base, ours, theirs);
  // A slot too many can have come from either side.
  return rebase(history, tidy(theirs, tidy(ours, merged)));
}
