import { useState } from 'react';
import { useStore } from '../state/store';
import { historyStore } from '../state/stores';
import { found, HEADINGS, type Heading, type Sort } from '../state/views';
import { formatCount } from './format';
import { Row } from './Row';
import { Windowed } from './Windowed';

const ROW_HEIGHT = 32;

/** All cards, sorted and searched. */
export function CardList() {
  const [sort, setSort] = useState<Sort>({ by: 'Priority', descending: false });
  const [query, setQuery] = useState('');
  const words = query.toLowerCase().match(/\S+/g) ?? [];
  const rows = useStore(historyStore, found(sort, [...words]));

  const sortBy = (by: Heading) => setSort({ by, descending: by === sort.by && !sort.descending });
  const direction = sort.descending ? 'descending' : 'ascending';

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
      {/* The key sends a new order or search back to the top. */}
      <Windowed key={[sort.by, direction, words].join()} count={rows.size} rowHeight={ROW_HEIGHT}>
        {(start, end) =>
          rows.slice(start, end).map(([[, id], card]) => <Row key={id} id={id} card={card} />)
        }
      </Windowed>
    </section>
  );
}
