import { duration, ratio, time, times, type Cell, type Suite } from '../../harness/index.js';

export interface Row {
  id: string;
  title: string;
  votes: number;
}

export interface Small {
  user: { name: string; settings: { theme: string; size: number } };
  todos: { id: number; text: string; done: boolean }[];
  filter: string;
  edits: number;
}

/** A state with a table of rows by id. */
export interface Table<State = unknown> {
  from(rows: Row[]): State;
  setVotes(state: State, id: string, votes: number): State;
  getVotes(state: State, id: string): number;
  /** Whether a write copies all the rows, so that one is enough for a sample. */
  copiesRows?: boolean;
}

/** A store whose entities are sorted by their votes, the most first. */
export interface Entities {
  setVotes(id: string, votes: number): void;
  firstPage(): Row[];
}

export interface Drafts {
  produce?(state: Small, recipe: (draft: Small) => void): Small;
  table?: Table;
  entities?: { open(rows: Row[]): Entities; copiesRows?: boolean };
}

const rowsOf = (size: number): Row[] =>
  times(size, (index) => ({ id: `row-${index}`, title: `Title ${index}`, votes: index % 1000 }));

/** The ids for one sample, spread over the rows. */
const idsFor = (rows: Row[], count: number) => (sample: number) =>
  times(count, (index) => rows[((sample * count + index) * 7919) % rows.length].id);

function smallEdits(produce: NonNullable<Drafts['produce']>): Cell {
  const state: Small = {
    user: { name: 'Ann', settings: { theme: 'light', size: 12 } },
    todos: times(10, (id) => ({ id, text: `Todo ${id}`, done: false })),
    filter: 'all',
    edits: 0,
  };
  function run() {
    let sum = 0;
    for (let i = 0; i < 1000; i++) {
      const next = produce(state, (draft) => {
        draft.user.settings.theme = 'dark';
        draft.todos[i % 10].done = true;
        draft.todos.push({ id: 10, text: 'New', done: false });
        draft.edits++;
      });
      sum += next.todos.length + next.edits + Number(next.todos[i % 10].done);
    }
    return sum;
  }
  const measure = () => time({ count: 1000, run, warmsSlowly: true });
  return { op: 'small edits', size: 10, expected: 13_000, measure };
}

function oneField(table: Table, size: number): Cell {
  const count = table.copiesRows ? 1 : 1000;
  function measure() {
    const rows = rowsOf(size);
    const state = table.from(rows);
    return time({
      count,
      warmsSlowly: true,
      prepare: idsFor(rows, count),
      run(ids) {
        let next = state;
        for (const id of ids) next = table.setVotes(state, id, 5000);
        return table.getVotes(next, ids[count - 1]);
      },
    });
  }
  return { op: 'one field', size, expected: 5000, measure };
}

function updateAndPage({ open, copiesRows }: NonNullable<Drafts['entities']>, size: number): Cell {
  const count = copiesRows ? 1 : 100;
  function measure() {
    const rows = rowsOf(size);
    const store = open(rows);
    store.firstPage();
    let votes = 1000;
    return time({
      count,
      warmsSlowly: true,
      prepare: idsFor(rows, count),
      // Each update takes its entity to the top of the page.
      run(ids) {
        let onTop = 0;
        for (const id of ids) {
          store.setVotes(id, ++votes);
          if (store.firstPage()[0].id === id) onTop++;
        }
        return onTop / count;
      },
    });
  }
  return { op: 'updateOne and page', size, expected: 1, measure };
}

export default {
  title: 'Drafts',
  about:
    'Immer and Mutative do not freeze, and keep a table in a plain object or a native `Map`, ' +
    "whichever is faster. Redux Toolkit's adapter runs with or without freezing, whichever is faster.",
  engines: ['node24', 'chromium'],
  libraries: {
    equimap: './equimap.ts',
    'equimap-setIn': './equimap.ts#bySetIn',
    immer: './immer.ts',
    'immer-map': './immer.ts#withMap',
    mutative: './mutative.ts',
    'mutative-map': './mutative.ts#withMap',
    toolkit: './toolkit.ts',
    'toolkit-unfrozen': './toolkit.ts#unfrozen',
  },

  *cells({ produce, table, entities }, { smoke }) {
    if (produce) yield smallEdits(produce);
    if (table) yield oneField(table, smoke ? 200 : 100_000);
    if (entities) yield updateAndPage(entities, smoke ? 200 : 50_000);
  },

  summary(results) {
    const [small, field, page] = ['small edits', 'one field', 'updateOne and page'].map((op) => ({
      op,
    }));
    const withLead = (peers: string[], cell: { op: string }) => {
      const ours = duration(results.value('equimap', cell));
      return ours && `${ours} (${ratio(results.lead(peers, cell)) ?? '?'})`;
    };
    return [
      [
        'Four edits to a small plain state (its speed against the faster of Immer and Mutative)',
        withLead(['immer', 'mutative'], small),
      ],
      [
        'One field of one of 100,000 records (the same)',
        withLead(['immer', 'immer-map', 'mutative', 'mutative-map'], field),
      ],
      [
        'The time of that edit against that of `setIn`',
        ratio(results.value('equimap', field) / results.value('equimap-setIn', field)),
      ],
      [
        "A dispatched `updateOne` and the first sorted page of 50,000 entities (its speed against Redux Toolkit's adapter)",
        withLead(['toolkit', 'toolkit-unfrozen'], page),
      ],
    ];
  },
} satisfies Suite<Drafts>;
