import type { Fields } from '../../equiv/core/fields.js';
import { ordering } from '../../equiv/strategies/ordering.js';
import { current, isDraft } from '../../nested/drafts/produce.js';
import { view } from '../../views/view.js';
import { entitiesOf, type Entities } from './state.js';
import type { EntitySelectors } from './types.js';

export type Comparer = (a: Fields, b: Fields) => number;

/** The entities in the order of the selectors. */
interface Rows {
  slice(start: number, end: number): [key: unknown, entity: Fields][];
  keys(): Iterable<unknown>;
  values(): Iterable<Fields>;
}

/** How many pages are remembered. A list that scrolls asks for ever new ones. */
const PAGES = 100;

/** The last array if it has the same items, so that a component need not render again. */
function lastIfSame<T>(last: T[] | undefined, next: T[]): T[] {
  const isSame = last?.length === next.length && next.every((item, i) => Object.is(item, last[i]));
  return isSame ? last : next;
}

/** `list`, called once for each version of the rows. */
function remembered<T>(list: (rows: Rows) => T[]): (rows: Rows) => T[] {
  let lastRows: Rows | undefined;
  let last: T[] | undefined;
  return (rows) => {
    if (rows !== lastRows) last = lastIfSame(last, list(rows));
    lastRows = rows;
    return last!;
  };
}

export function selectorsFor(
  selectState: (state: unknown) => unknown,
  sortComparer: Comparer | false,
): EntitySelectors<Fields, unknown, unknown> {
  const tableIn = (state: unknown) => entitiesOf(selectState(state));

  function currentTable(state: unknown): Entities {
    const entities = tableIn(state);
    return isDraft(entities) ? current(entities) : entities;
  }

  // An entity never changes, so it serves as its own sort key, with no copy.
  const rowsIn: (state: unknown) => Rows = sortComparer
    ? view(currentTable).sortBy((entity) => entity, ordering(sortComparer, { snapshot: (e) => e }))
    : currentTable;
  const idIn = (key: unknown) => (sortComparer ? (key as [Fields, unknown])[1] : key);

  /** In a recipe, the rows give way to their drafts, so that no edit reaches an old version. */
  function select(state: unknown, list: (rows: Rows) => Fields[], start = 0, end = Infinity) {
    const table = tableIn(state);
    if (!isDraft(table)) return list(rowsIn(state));
    return rowsIn(state)
      .slice(start, end)
      .map(([key]) => table.get(idIn(key))!);
  }

  const ids = remembered((rows) => Array.from(rows.keys(), idIn));
  const all = remembered((rows) => [...rows.values()]);
  const pages = new Map<string, (rows: Rows) => Fields[]>();
  const picks = new WeakMap<object, Fields[]>();

  return {
    selectEntities: tableIn,
    selectIds: (state) => ids(rowsIn(state)),
    selectAll: (state) => select(state, all),
    selectTotal: (state) => tableIn(state).size,
    selectById: (state, id) => tableIn(state).get(id),
    selectByIds(state, wanted) {
      const table = tableIn(state);
      const found = wanted.map((id) => table.get(id)).filter((entity) => entity !== undefined);
      picks.set(wanted, lastIfSame(picks.get(wanted), found));
      return picks.get(wanted)!;
    },
    selectPage(state, start, end) {
      const name = `${start} ${end}`;
      const page =
        pages.get(name) ?? remembered((rows) => rows.slice(start, end).map(([, entity]) => entity));
      // Put last, so that the first is the one that has gone unused for longest.
      pages.delete(name);
      if (pages.set(name, page).size > PAGES) pages.delete(pages.keys().next().value!);
      return select(state, page, start, end);
    },
  };
}
