import { memo } from 'react';
import type { Card } from '../model/board';
import { select } from '../state/actions';
import { useStore } from '../state/store';
import { selectionStore } from '../state/stores';

/** A card in the list. */
export const Row = memo(function Row({ id, card }: { id: number; card: Card }) {
  const isSelected = useStore(selectionStore, (selected) => selected === id);
  return (
    <button className="row" aria-current={isSelected} onClick={() => select(id)}>
      <span className="id">#{id}</span>
      <span className="title">{card.title}</span>
      <span className="status" data-status={card.status}>
        {card.status}
      </span>
      <span className={`priority ${card.priority}`}>{card.priority}</span>
      <span>{card.team}</span>
      <span>{card.points}</span>
    </button>
  );
});
