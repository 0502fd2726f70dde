import { STATUSES } from '../model/board.ts';
import { useStore } from '../state/store.ts';
import { selectionStore } from '../state/stores.ts';
import { Column } from './Column.tsx';

/** The columns are one stop for Tab. The arrow keys go from card to card. */
export function Columns() {
  const id = useStore(selectionStore, (selection) => selection.id);
  return (
    <div
      className="columns"
      role="listbox"
      aria-label="Columns"
      aria-activedescendant={id ? `tile-${id}` : undefined}
      tabIndex={0}
    >
      {STATUSES.map((status) => (
        <Column key={status} status={status} />
      ))}
    </div>
  );
}
