import { useLayoutEffect, useRef, useState, type DragEvent } from 'react';
import type { Status } from '../model/board.ts';
import { statusesOf } from '../model/statuses.ts';
import { moveCard } from '../state/actions.ts';
import { useStore } from '../state/store.ts';
import { boardStore, selectionStore } from '../state/stores.ts';
import { pointsByStatus } from '../state/views.ts';
import { formatCount } from './format.ts';
import { DRAGGED_CARD, Tile } from './Tile.tsx';
import { Windowed, type WindowedHandle } from './Windowed.tsx';

const TILE_HEIGHT = 70;

export function Column({ status }: { status: Status }) {
  const ids = useStore(boardStore, (board) => board.columns[status]);
  const points = useStore(boardStore, (board) => pointsByStatus(board).getOr(status, 0));
  const selection = useStore(selectionStore, (all) => all);
  const tiles = useRef<WindowedHandle>(null);
  /** Where a dragged card would land. */
  const [gap, setGap] = useState<number>();

  // Only a new selection scrolls, so that other people's edits do not.
  useLayoutEffect(() => {
    const board = boardStore.getState();
    if (selection.id && statusesOf(board).get(selection.id) === status) {
      tiles.current!.reveal(board.columns[status].indexOf(selection.id));
    }
  }, [selection, status]);

  function onDragOver(event: DragEvent): void {
    if (!event.dataTransfer.types.includes(DRAGGED_CARD)) return;
    event.preventDefault();
    setGap(tiles.current!.gapAt(event.clientY));
  }

  function onDragLeave({ currentTarget, relatedTarget }: DragEvent): void {
    // Going from one tile to the next is a leave too.
    if (!currentTarget.contains(relatedTarget as Node | null)) setGap(undefined);
  }

  function onDrop(event: DragEvent): void {
    const id = Number(event.dataTransfer.getData(DRAGGED_CARD));
    if (!id) return;
    event.preventDefault();
    setGap(undefined);
    const index = tiles.current!.gapAt(event.clientY);
    moveCard(id, (from) => {
      const leavesRoomAbove = from.status === status && from.index < index;
      return { status, index: leavesRoomAbove ? index - 1 : index };
    });
  }

  return (
    <section
      className="column"
      role="group"
      aria-label={status}
      data-status={status}
      onDragEnter={onDragOver}
      onDragOver={onDragOver}
      onDragLeave={onDragLeave}
      onDrop={onDrop}
    >
      <header>
        <h2 className="status">{status}</h2>
        <p>
          {formatCount(ids.size, 'card')} · {formatCount(points, 'point')}
        </p>
      </header>
      <Windowed count={ids.size} rowHeight={TILE_HEIGHT} gap={gap} ref={tiles}>
        {(start, end) =>
          Array.from(ids.slice(start, end), (id) => (
            <Tile key={id} id={id} isSelected={id === selection.id} />
          ))
        }
      </Windowed>
    </section>
  );
}
