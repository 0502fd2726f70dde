import { ENGINES, duration, ratio, time, times, type Suite } from '../../harness/index.js';

export type Id = number | string;

export interface Row {
  id: Id;
  title: string;
  status: string;
  points: number;
}

/** Two documents that pass each update on at once, with a library on each. */
export interface Sharing {
  /** The edit sets a row's points in one document, and returns what the other then has. */
  table(rows: Row[]): (id: Id, points: number) => number;
  /** The move is made in one document, and returns the id that the other then has at `to`. */
  list?(rows: Row[]): (from: number, to: number) => Id;
  /** Saves a table. `load` reads it into a new document, and `bind` gives the number of its rows. */
  saved?(rows: Row[]): { load(): { bind(): number } };
}

const rowsOf = (size: number, idOf = (n: number): Id => n): Row[] =>
  times(size, (n) => ({ id: idOf(n), title: `Row ${n}`, status: 'open', points: 0 }));

export default {
  title: 'Sharing through Yjs',
  about:
    'One field of one of 50,000 records is edited, and the update arrives in a second document. Ids are strings, or else the numbers from zero, for which an engine keeps immer-yjs’s table as an array. Bare Yjs has a `Y.Map` for each record, and no immutable state or undo.',
  engines: ENGINES,
  libraries: { equimap: './equimap.ts', yjs: './yjs.ts', 'immer-yjs': './immer-yjs.ts' },

  *cells({ table, list, saved }, job) {
    const size = job.smoke ? 100 : 50_000;
    const scatter = (sample: number, count: number) => (sample * 7919 + 1) % count;

    function measureEdit(rows: Row[]) {
      const edit = table(rows);
      return time({
        prepare: (sample) => sample,
        run: (sample) => edit(rows[scatter(sample, size)].id, sample + 1),
        warmsSlowly: true,
      });
    }
    const byText = () => measureEdit(rowsOf(size, (n) => `row-${n}`));
    yield { op: 'edit', size, measure: byText, expected: 1 };
    yield { op: 'edit by number', size, measure: () => measureEdit(rowsOf(size)), expected: 1 };

    for (const length of list ? [size / 10, size] : []) {
      function measure() {
        const move = list!(rowsOf(length));
        return time({
          prepare: (sample) => scatter(sample, length),
          run: (from) => move(from, (from + length / 2) % length),
          warmsSlowly: true,
        });
      }
      yield { op: 'move', size: length, measure, expected: 1 };
    }

    if (!saved) return;
    function measureLoad() {
      const { load } = saved!(rowsOf(size));
      return time({ run: () => load() !== undefined });
    }
    function measureBind() {
      const { load } = saved!(rowsOf(size));
      return time({ prepare: load, run: (loaded) => loaded.bind() });
    }
    yield { op: 'load', size, measure: measureLoad, expected: true };
    yield { op: 'bind', size, measure: measureBind, expected: size };
  },

  summary(results) {
    const own = (op: string, size?: number) =>
      results.value('equimap', size ? { op, size } : { op });
    return [
      ['One edit and its arrival', duration(own('edit'))],
      ['The same, against immer-yjs', ratio(results.lead('immer-yjs', { op: 'edit' }))],
      ['The same, with numbers as ids', ratio(results.lead('immer-yjs', { op: 'edit by number' }))],
      ['Its time, over that of bare Yjs', ratio(1 / results.lead('yjs', { op: 'edit' }))],
      [
        'A move in a list of 50,000, over one of 5,000',
        ratio(own('move', 50_000) / own('move', 5000)),
      ],
      ['Binding, over the time Yjs takes to load the document', ratio(own('bind') / own('load'))],
    ];
  },
} satisfies Suite<Sharing>;
