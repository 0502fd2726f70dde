import { ValueMap, type Equiv } from 'equimap';
import * as Eq from 'equimap/equiv';
import { times } from '../../harness/index.js';
import { hashed } from '../../maps/libraries/equimap.js';

/** Joined, sliced, narrow and wide: engines store each of these strings in a way of its own. */
function sheetName(n: number) {
  const joined = `${n % 2 ? 'Sales' : 'Продажи'} in the year ${n % 50}`;
  return n % 3 ? joined : joined.slice(1);
}

function exercise<Key>(strategy: Equiv<Key>, keyOf: (n: number) => Key) {
  const equiv = strategy as Equiv<unknown>;
  let map = ValueMap.from<unknown, number>(
    times(1000, (n) => [keyOf(n), n] as const),
    equiv,
  );
  for (let n = 0; n < 2000; n++) {
    map = map.set(keyOf(n + 1000), map.get(keyOf(n))!);
    map = map.update(keyOf(n + 1), (value) => value! + 1).delete(keyOf(n));
    if (n % 500 === 0) map.reduce((sum, value) => sum + value, 0);
  }
}

const byId = Eq.custom<{ id: number }>({
  equals: (a, b) => a.id === b.id,
  hash: (key) => key.id,
  snapshot: ({ id }) => Object.freeze({ id }),
});

/** The usual adapter, once other strategies and keys have made the call sites polymorphic. */
export const afterOthers: typeof hashed = (keys) => {
  exercise(Eq.structural, (n) => ({ row: n, col: n % 7, sheet: sheetName(n) }));
  exercise(Eq.structural, (n) => [`user${n}`, { page: n / 2, tags: [n] }]);
  exercise(Eq.structural, (n) => new Date(n));
  exercise(Eq.struct({ x: Eq.number, y: Eq.number }), (n) => ({ x: n, y: -n }));
  exercise(Eq.struct({ path: Eq.string, draft: Eq.boolean }), (n) => ({
    path: `/${n}`,
    draft: true,
  }));
  exercise(Eq.tuple(Eq.string, Eq.bigint), (n) => ['order', BigInt(n)] as const);
  exercise(Eq.caseInsensitive, (n) => `Name${n}`);
  exercise(
    Eq.by((user: { email: string }) => user.email),
    (n) => ({ email: `${n}@example.com`, age: n }),
  );
  exercise(Eq.pick('sku'), (n) => ({ sku: n, price: 1.5 }));
  exercise(byId, (id) => ({ id }));
  return hashed(keys);
};
