import { ENGINES, lazy, ratio, readJson, time, times, weigh } from '../../harness/index.js';
import type { Cell, Suite } from '../../harness/index.js';
import type { Item, Lists } from './adapter.js';
import { EVERYDAY, MIDDLE, operations } from './operations.js';

interface Trace {
  endContent: string;
  txns: { patches: [position: number, deleted: number, inserted: string][] }[];
}

const TRACES = ['sveltecomponent', 'seph-blog1'];
const PEERS = ['immutable', 'funkia', 'rimbu'];

/** Every keystroke of a trace makes a new version of a list of characters. */
async function replay(lists: Lists, file: string, smoke: boolean): Promise<Cell['measure']> {
  const { txns, endContent } = await readJson<Trace>(file);
  const patches = txns
    .flatMap((txn) => txn.patches)
    .slice(0, smoke ? 500 : undefined)
    .map(([index, count, text]) => ({ index, count, items: [...text] }));
  function run() {
    let list = lists.from([]);
    for (const { index, count, items } of patches) list = lists.splice(list, index, count, items);
    return list;
  }
  return () => {
    const text = [...lists.items(run())].join('');
    if (!smoke && text !== endContent) throw new Error(`Replaying ${file} gave the wrong text.`);
    return time({ count: patches.length, run: () => lists.size(run()) });
  };
}

/** `diff` of two versions ten edits apart, and the least that a list without one has to do. */
function* versions(lists: Lists, size: number): Iterable<Cell> {
  const { countChanges } = lists;
  if (!countChanges) return;
  const base = lazy(() => lists.from(times(size, (index) => index)));
  function edited(version: number) {
    let list = base();
    for (let step = 0; step < 10; step++) {
      const index = Math.floor((step * size) / 10) + ((version * 7919) % (size / 20));
      if (step % 2 === 0) list = lists.insert(list, index, -1);
      else list = lists.delete(list, index);
    }
    return list;
  }
  const count = 20;
  const diff = () =>
    time({
      count,
      warmsSlowly: true,
      prepare: (sample) => times(count, (index) => edited(sample * count + index)),
      run: (all) => all.reduce((sum: number, after) => sum + countChanges(base(), after), 0),
    });
  yield { op: 'diff', size, expected: 10 * count, measure: diff };

  function walk(after: unknown) {
    const others = lists.items(after)[Symbol.iterator]();
    let differing = 0;
    for (const item of lists.items(base())) if (item !== others.next().value) differing++;
    return differing;
  }
  yield {
    op: 'walk',
    size,
    measure: () => time({ prepare: edited, run: walk, warmsSlowly: true }),
  };
}

function* memory(lists: Lists, size: number): Iterable<Cell> {
  const items = lazy(() => times(size, (index) => index));
  const cell = <Kept>(
    op: string,
    make: (items: Item[]) => Kept,
    answerOf: (kept: Kept) => number,
  ) => ({
    op,
    size,
    measure() {
      const source = items();
      return weigh({ make: () => make(source), answerOf, count: size });
    },
  });
  yield cell('memory', lists.from, lists.size);
  yield cell(
    'array-memory',
    (source) => source.slice(),
    (array) => array.length,
  );
}

export default {
  title: 'Lists',
  about:
    "The peers are Immutable.js's `List`, `list` (funkia) and `@rimbu/list`. The mean is over get, set, push, pop, unshift, slice, concat, build and iterate, at 8, 1,000 and 100,000 integers. The keystrokes are `sveltecomponent` and `seph-blog1` from Joseph Gentle's [editing traces](https://github.com/josephg/editing-traces) (CC BY 4.0): give `--traces` the folder `sequential_traces/ascii_only`. Immutable.js, whose edits in the middle cost O(n), sits out those and the edits of 100,000 items.",
  engines: ENGINES,
  libraries: Object.fromEntries(['equimap', ...PEERS].map((name) => [name, `./${name}.ts`])),
  folders: { traces: 'the folder sequential_traces/ascii_only of josephg/editing-traces' },

  async *cells(lists, { smoke, folders }) {
    for (const size of smoke ? [8, 200] : [8, 1000, 100_000]) yield* operations(lists, size);
    for (const op of folders.traces === undefined || lists.rebuilds ? [] : TRACES) {
      yield { op, size: 0, measure: await replay(lists, `${folders.traces}/${op}.json.gz`, smoke) };
    }
    yield* versions(lists, smoke ? 2000 : 1_000_000);
    yield* memory(lists, smoke ? 2000 : 1_000_000);
  },

  summary(results) {
    const overEditors = (where: { op: string[]; size?: number }) =>
      ratio(results.lead(['funkia', 'rimbu'], where));
    const mean = (peer: string) => ratio(results.lead(peer, { op: EVERYDAY }));
    const own = (op: string) => results.value('equimap', { op });
    return [
      ['Real keystrokes, against the fastest peer', overEditors({ op: TRACES })],
      [
        'Random edits in the middle of 100,000 items, against the fastest peer',
        overEditors({ op: MIDDLE, size: 100_000 }),
      ],
      ['The mean, against Immutable.js', mean('immutable')],
      ['The mean, against `list`', mean('funkia')],
      ['The mean, against `@rimbu/list`', mean('rimbu')],
      [
        '`diff` of a million items ten edits apart, against a walk over both',
        ratio(own('walk') / own('diff')),
      ],
      [
        "Memory for a million integers, over an array's",
        ratio(own('memory') / own('array-memory')),
      ],
    ];
  },
} satisfies Suite<Lists>;
