import { useState, type DragEvent } from 'react';
import type { Status } from '../model/board';
import { useStore } from '../state/store';
import { historyStore } from '../state/stores';
import { countByStatus, pointsByStatus } from '../state/views';
import { formatCount } from './format';
import { Tile } from './Tile';
import type { Moves } from './use-moves';
import { Windowed } from './Windowed';

const TILE_HEIGHT = 70;

export function Column({ status, moves }: { status: Status; moves: Moves }) {
  const slots = useStore(historyStore, (history) => history.present.columns[status]);
  const count = useStore(historyStore, (history) => countByStatus(history).getOr(status, 0));
  const points = useStore(historyStore, (history) => pointsByStatus(history).getOr(status, 0));
  /** Where a dragged card would land. */
  const [gap, setGap] = useState<number>();
  const gapUnder = (event: DragEvent) => moves.windows[status]!.gapAt(event.clientY);

  function onDragOver(event: DragEvent): void {
    event.preventDefault();
    setGap(gapUnder(event));
  }

  function onDrop(event: DragEvent): void {
    event.preventDefault();
    setGap(undefined);
    moves.drop(status, gapUnder(event));
  }

  return (
    <section
      className="column"
      aria-label={status}
      data-status={status}
      onDragOver={onDragOver}
      onDragLeave={() => setGap(undefined)}
      onDrop={onDrop}
    >
      <header>
        <h2 className="status">{status}</h2>
        <p>
          {formatCount(count, 'card')} · {formatCount(points, 'point')}
        </p>
      </header>
      <Windowed
        count={slots.size}
        rowHeight={TILE_HEIGHT}
        ref={(handle) => void (moves.windows[status] = handle)}
      >
        {(start, end) =>
          Array.from(slots.slice(start, end), ({ id }, offset) => (
            <Tile
              key={id}
              id={id}
              status={status}
              index={start + offset}
              isBelowGap={start + offset === gap}
              moves={moves}
            />
          ))
        }
      </Windowed>
    </section>
  );
}
