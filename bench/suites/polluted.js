// The core cells again, after other strategies and key shapes have made call sites polymorphic.
import { times } from '../data.js';
import { jobsOf } from '../job.js';
import { load } from '../libraries/index.js';
import { OPERATIONS, mapCells } from '../operations.js';

// The `alone` jobs skip the others, and take turns with the rest so that the two can be compared.
export const jobs = [
  ...jobsOf(['equimap', 'equimap-alone'], ['int', 'word', 'object']),
  ...jobsOf(['equimap-struct', 'equimap-struct-alone'], ['object']),
];

/** Joined, sliced, narrow and wide: engines store each of these strings in a way of its own. */
function sheetName(n) {
  const joined = `${n % 2 ? 'Sales' : 'Продажи'} in the year ${n % 50}`;
  return n % 3 ? joined : joined.slice(1);
}

async function pollute() {
  const { ValueMap } = await import('equimap');
  const Eq = await import('equimap/equiv');
  const byId = { equals: (a, b) => a.id === b.id, hash: (key) => key.id };
  const others = [
    [Eq.structural, (n) => ({ row: n, col: n % 7, sheet: sheetName(n) })],
    [Eq.structural, (n) => [`user${n}`, { page: n / 2, tags: [n] }]],
    [Eq.structural, (n) => new Date(n)],
    [Eq.struct({ x: Eq.number, y: Eq.number }), (n) => ({ x: n, y: -n })],
    [Eq.struct({ path: Eq.string, draft: Eq.boolean }), (n) => ({ path: `/${n}`, draft: true })],
    [Eq.tuple(Eq.string, Eq.bigint), (n) => ['order', BigInt(n)]],
    [Eq.caseInsensitive, (n) => `Name${n}`],
    [Eq.by((user) => user.email), (n) => ({ email: `${n}@example.com`, age: n })],
    [Eq.pick('sku'), (n) => ({ sku: n, price: 1.5 })],
    [Eq.custom({ ...byId, snapshot: ({ id }) => Object.freeze({ id }) }), (id) => ({ id })],
  ];
  for (const [equiv, keyOf] of [...others, ...others]) {
    let map = ValueMap.from(
      times(2000, (n) => [keyOf(n), n]),
      equiv,
    );
    for (let n = 0; n < 5000; n++) {
      map = map.set(keyOf(n + 2000), map.get(keyOf(n)));
      map = map.update(keyOf(n + 1), (value) => value + 1).delete(keyOf(n));
      if (n % 500 === 0) map.reduce((sum, value) => sum + value, 0);
    }
  }
}

export async function* cells(job) {
  if (!job.library.endsWith('-alone')) await pollute();
  yield* mapCells(job, await load(job, 'hashed'), [1000, 100_000], OPERATIONS);
}
