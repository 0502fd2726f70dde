import { useState, type KeyboardEvent } from 'react';
import { STATUSES, type Place, type Status } from '../model/board';
import { move } from '../state/actions';
import { historyStore } from '../state/stores';
import type { WindowedHandle } from './Windowed';

const ARROWS: Record<string, [columns: number, rows: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export type Moves = ReturnType<typeof createMoves>;

/** Turns drags and keys into moves. */
export const useMoves = (): Moves => useState(createMoves)[0];

function createMoves() {
  const windows: Partial<Record<Status, WindowedHandle | null>> = {};
  let dragged: { id: number; from: Place } | undefined;

  function moveAndFocus(id: number, from: Place, status: Status, wanted: number): void {
    const { size } = historyStore.getState().present.columns[status];
    const index = Math.max(0, Math.min(wanted, status === from.status ? size - 1 : size));
    if (status === from.status && index === from.index) return;
    move(id, from, { status, index });
    windows[status]?.focusRow(index);
  }

  return {
    windows,

    onKeyDown(event: KeyboardEvent, id: number, from: Place): void {
      const arrow = ARROWS[event.key];
      if (!arrow || !event.shiftKey) return;
      event.preventDefault();
      const status = STATUSES[STATUSES.indexOf(from.status) + arrow[0]];
      if (status) moveAndFocus(id, from, status, from.index + arrow[1]);
    },

    lift(id: number, from: Place): void {
      dragged = { id, from };
    },

    cancel(): void {
      dragged = undefined;
    },

    drop(status: Status, gap: number): void {
      if (!dragged) return;
      const { id } = dragged;
      const from = placeNow(id, dragged.from);
      dragged = undefined;
      moveAndFocus(id, from, status, status === from.status && gap > from.index ? gap - 1 : gap);
    },
  };
}

/** Another tab can shift a card while it is dragged. Only then is its column searched. */
function placeNow(id: number, was: Place): Place {
  const { cards, columns } = historyStore.getState().present;
  if (columns[was.status].get(was.index)?.id === id) return was;
  const { status } = cards.get(id)!;
  return { status, index: columns[status].findIndex((slot) => slot.id === id) };
}
