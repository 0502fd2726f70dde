import { setIn } from 'equimap/nested';
import { moveCard, type Board, type Card, type Place } from '../model/board';
import { startHistory, takeIn, travel, type History } from '../model/history';
import { historyStore, selectionStore } from './stores';
import { timed } from './timings';

const change = (label: string, step: (history: History) => History) =>
  timed(label, () => historyStore.update(step));

const edit = (label: string, step: (board: Board) => Board) =>
  change(label, (history) => history.push(step(history.present)));

export function select(id: number): void {
  selectionStore.update(() => id);
}

export function setField<F extends Exclude<keyof Card, 'status'>>(
  id: number,
  field: F,
  value: Card[F],
): void {
  edit(`Set ${field} of #${id}`, (board) => setIn(board, ['cards', id, field], value));
}

export function move(id: number, from: Place, to: Place): void {
  const where = `${from.status === to.status ? 'within' : 'to'} ${to.status}`;
  edit(`Move #${id} ${where}`, (board) => moveCard(board, from, to));
}

export function undo(): void {
  if (historyStore.getState().canUndo) change('Undo', (history) => travel(history, -1));
}

export function redo(): void {
  if (historyStore.getState().canRedo) change('Redo', (history) => travel(history, 1));
}

/** Takes a board from elsewhere, which was made from `base`, or is the first that this tab sees. */
export function receive(base: Board | undefined, theirs: Board): void {
  if (base === theirs) return;
  if (base) change('Edit from another tab', (history) => takeIn(history, base, theirs));
  else historyStore.update(() => startHistory(theirs));
}
