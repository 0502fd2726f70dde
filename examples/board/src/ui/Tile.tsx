import { useEntry } from 'equimap/react';
import { memo, type DragEvent } from 'react';
import { select } from '../state/actions.ts';
import { watchedCards } from '../state/views.ts';
import { focusTitle } from './focus.ts';

/** A drag carries its card's id under this type, so nothing is left over when it ends. */
export const DRAGGED_CARD = 'application/x-equimap-card';

/** A card in a column. */
export const Tile = memo(function Tile({ id, isSelected }: { id: number; isSelected: boolean }) {
  const card = useEntry(watchedCards, id);
  if (!card) return <div />;

  function onDragStart({ dataTransfer }: DragEvent): void {
    dataTransfer.setData(DRAGGED_CARD, String(id));
    dataTransfer.effectAllowed = 'move';
  }

  return (
    <div
      className="tile"
      id={`tile-${id}`}
      role="option"
      aria-selected={isSelected}
      draggable
      onClick={() => select(id)}
      onDoubleClick={focusTitle}
      onDragStart={onDragStart}
    >
      <h3 title={card.title}>{card.title}</h3>
      <span className="id">#{id}</span>
      <span className={`priority ${card.priority}`}>{card.priority}</span>
      <span className="team">{card.team}</span>
      <span className="points">{card.points}</span>
    </div>
  );
});
