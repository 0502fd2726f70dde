import { memo, type MouseEvent } from 'react';
import { select } from '../state/actions.ts';
import type { PlacedCard } from '../state/views.ts';

interface Props {
  id: number;
  card: PlacedCard;
  isSelected: boolean;
}

/** A card in the list. */
export const Row = memo(function Row({ id, card, isSelected }: Props) {
  // Not on the click: the press saves a title that is being typed, which can move this row away.
  function onMouseDown(event: MouseEvent): void {
    event.preventDefault();
    event.currentTarget.closest<HTMLElement>('[role="listbox"]')!.focus();
    select(id);
  }

  return (
    <div
      className="row"
      id={`row-${id}`}
      role="option"
      aria-selected={isSelected}
      onMouseDown={onMouseDown}
    >
      <span className="id">#{id}</span>
      <span className="title">{card.title}</span>
      <span className="status" data-status={card.status}>
        {card.status}
      </span>
      <span className={`priority ${card.priority}`}>{card.priority}</span>
      <span>{card.team}</span>
      <span>{card.points}</span>
    </div>
  );
});
