import type { Recipe } from 'equimap/nested';
import type { Board, Card, Place } from '../model/board.ts';
import { placeOf } from '../model/statuses.ts';
import { boardStore, selectionStore } from './stores.ts';
import { timed } from './timings.ts';

const edit = (label: string, recipe: Recipe<Board>) =>
  timed(label, () => boardStore.update(recipe));

const clamp = (index: number, last: number) => Math.max(0, Math.min(index, last));

export function select(id: number | undefined): void {
  selectionStore.update(() => ({ id }));
}

/** Selects the card that is nearest to a place in its column. Tells whether there was one. */
export function selectNear({ status, index }: Place): boolean {
  const ids = boardStore.getState().columns[status];
  if (ids.size > 0) select(ids.get(clamp(index, ids.size - 1)));
  return ids.size > 0;
}

export function addCard(): void {
  const id = newId();
  edit(`Add #${id}`, ({ cards, columns }) => {
    cards.set(id, { title: 'New card', priority: 'Medium', team: 'Web', points: 1 });
    columns.Backlog.insert(0, id);
  });
  select(id);
}

/** Random, because two people who are offline would both count on to the same number. */
function newId(): number {
  const id = 1_000_000 + Math.floor(Math.random() * 9_000_000);
  return boardStore.getState().cards.has(id) ? newId() : id;
}

export function deleteCard(id: number): void {
  const place = placeOf(boardStore.getState(), id);
  if (!place) return;
  edit(`Delete #${id}`, ({ cards, columns }) => {
    cards.delete(id);
    columns[place.status].delete(place.index);
  });
  selectNear(place);
}

export function setField<F extends keyof Card>(id: number, field: F, value: Card[F]): void {
  edit(`Set ${field} of #${id}`, ({ cards }) => {
    const card = cards.get(id);
    if (card) Object.assign(card, { [field]: value });
  });
}

/** Moves a card as near as it can get to the place that `aim` gives, and selects it. */
export function moveCard(id: number, aim: (from: Place) => Place): void {
  const board = boardStore.getState();
  const from = placeOf(board, id);
  if (!from) return;
  const { status, index: wanted } = aim(from);
  const { size } = board.columns[status];

  if (status === from.status) {
    const index = clamp(wanted, size - 1);
    if (index !== from.index) {
      edit(`Move #${id} within ${status}`, ({ columns }) => {
        columns[status].move(from.index, index);
      });
    }
  } else {
    edit(`Move #${id} to ${status}`, ({ columns }) => {
      columns[from.status].delete(from.index);
      columns[status].insert(clamp(wanted, size), id);
    });
  }
  select(id);
}

export function undo(): void {
  if (boardStore.canUndo) timed('Undo', boardStore.undo);
}

export function redo(): void {
  if (boardStore.canRedo) timed('Redo', boardStore.redo);
}
