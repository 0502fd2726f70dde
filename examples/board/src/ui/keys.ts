// The keys act on the selected card wherever the focus is, as its tile may have scrolled away.

import { STATUSES, type Place } from '../model/board.ts';
import { placeOf } from '../model/statuses.ts';
import { deleteCard, moveCard, redo, selectNear, undo } from '../state/actions.ts';
import { boardStore, selectionStore } from '../state/stores.ts';
import { focusTitle } from './focus.ts';

type Arrow = readonly [columns: number, rows: number];

export const ARROWS: Partial<Record<string, Arrow>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || event.altKey) return;
  const command = event.ctrlKey || event.metaKey ? historyCommand(event) : cardCommand(event);
  if (!command) return;
  event.preventDefault();
  command();
}

const isIn = ({ target }: KeyboardEvent, selector: string) =>
  target instanceof Element && target.matches(selector);

function historyCommand(event: KeyboardEvent): (() => void) | undefined {
  // A field that holds typing has an undo of its own.
  if (isIn(event, '[data-typing="true"]')) return;
  const key = event.key.toLowerCase();
  if (key === 'z') return event.shiftKey ? redo : undo;
  if (key === 'y' && event.ctrlKey) return redo;
}

function cardCommand(event: KeyboardEvent): (() => void) | undefined {
  if (isIn(event, 'input')) return;
  const { id } = selectionStore.getState();
  const arrow = ARROWS[event.key];

  if (arrow && event.shiftKey && id) return () => moveCard(id, (from) => step(from, arrow) ?? from);
  if (isIn(event, 'select')) return;
  if (arrow) return () => selectNext(id, arrow);
  if (event.key === 'Delete' && id) return () => deleteCard(id);
  if (event.key === 'Enter' && !isIn(event, 'button, a')) return focusTitle;
}

function step(from: Place, [columns, rows]: Arrow): Place | undefined {
  const status = STATUSES[STATUSES.indexOf(from.status) + columns];
  return status && { status, index: from.index + rows };
}

function selectNext(id: number | undefined, arrow: Arrow): void {
  const from = id && placeOf(boardStore.getState(), id);
  if (!from) return void STATUSES.some((status) => selectNear({ status, index: 0 }));
  // Passes over empty columns.
  let to = step(from, arrow);
  while (to && !selectNear(to)) to = step(to, arrow);
}
