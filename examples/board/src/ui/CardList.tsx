import { useView } from 'equimap/react';
import { useRef, useState, type KeyboardEvent } from 'react';
import { select } from '../state/actions.ts';
import { useStore } from '../state/store.ts';
import { boardStore, selectionStore } from '../state/stores.ts';
import { found, HEADINGS, rowKey, type Heading, type Sort } from '../state/views.ts';
import { formatCount } from './format.ts';
import { ARROWS } from './keys.ts';
import { Row } from './Row.tsx';
import { Windowed, type WindowedHandle } from './Windowed.tsx';

const ROW_HEIGHT = 32;

/** All cards, sorted and searched. */
export function CardList() {
  const [sort, setSort] = useState<Sort>({ by: 'Priority', descending: false });
  const [query, setQuery] = useState('');
  const rows = useView(boardStore, () => found(sort, query), [sort, query]);
  const selected = useStore(selectionStore, ({ id }) => id);
  const list = useRef<WindowedHandle>(null);

  const sortBy = (by: Heading) => setSort({ by, descending: by === sort.by && !sort.descending });
  const direction = sort.descending ? 'descending' : 'ascending';

  /** Here, up and down go by the list's order. The other keys are the board's. */
  function onKeyDown(event: KeyboardEvent): void {
    const step = ARROWS[event.key]?.[1];
    if (!step || event.shiftKey) return;
    event.preventDefault();
    const key = selected && rowKey(sort, selected);
    const from = key ? rows.indexOf(key) : -1;
    const index = from < 0 ? 0 : Math.max(0, from + step);
    for (const [[, id]] of rows.slice(index, index + 1)) select(id);
    list.current!.reveal(index);
  }

  return (
    <section className="panel list" aria-label="All cards">
      <header>
        <h2>All cards</h2>
        <p>{formatCount(rows.size, 'card')}</p>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search titles, teams, priorities…"
          value={query}
          data-typing={query !== ''}
          onChange={(event) => setQuery(event.target.value)}
        />
      </header>
      <div className="headings">
        {HEADINGS.map((by) => (
          <button
            key={by}
            className={by === sort.by ? direction : undefined}
            aria-pressed={by === sort.by}
            onClick={() => sortBy(by)}
          >
            {by}
          </button>
        ))}
      </div>
      {rows.size === 0 && <p className="hint">No card has all of these words.</p>}
      <div
        className="rows"
        role="listbox"
        aria-label="Cards"
        aria-activedescendant={selected ? `row-${selected}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {/* The key sends a new order or search back to the top. */}
        <Windowed
          key={[sort.by, direction, query].join()}
          count={rows.size}
          rowHeight={ROW_HEIGHT}
          ref={list}
        >
          {(start, end) =>
            rows
              .slice(start, end)
              .map(([[, id], card]) => (
                <Row key={id} id={id} card={card} isSelected={id === selected} />
              ))
          }
        </Windowed>
      </div>
    </section>
  );
}
