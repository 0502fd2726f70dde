import { useEntry } from 'equimap/react';
import { memo } from 'react';
import type { Place } from '../model/board';
import { select } from '../state/actions';
import { useStore } from '../state/store';
import { selectionStore } from '../state/stores';
import { watchedCards } from '../state/views';
import type { Moves } from './use-moves';

interface Props extends Place {
  id: number;
  isBelowGap: boolean;
  moves: Moves;
}

/** A card in a column. */
export const Tile = memo(function Tile({ id, status, index, isBelowGap, moves }: Props) {
  const card = useEntry(watchedCards, id)!;
  const isSelected = useStore(selectionStore, (selected) => selected === id);
  return (
    <article
      className={isBelowGap ? 'tile below-gap' : 'tile'}
      data-index={index}
      aria-current={isSelected}
      tabIndex={0}
      draggable
      onFocus={() => select(id)}
      onKeyDown={(event) => moves.onKeyDown(event, id, { status, index })}
      onDragStart={() => moves.lift(id, { status, index })}
      onDragEnd={moves.cancel}
    >
      <h3>{card.title}</h3>
      <span className="id">#{id}</span>
      <span className={`priority ${card.priority}`}>{card.priority}</span>
      <span>{card.team}</span>
      <span className="points">{card.points}</span>
    </article>
  );
});
