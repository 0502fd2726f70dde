// The strategies of the mixed program.
import * as Eq from 'equimap/equiv';
import { sheetName } from '../keys.js';

export type Strategy = Eq.OrderedEquiv<unknown>;

/** What a user would declare for each kind of object key that is timed. */
export const DECLARED = {
  point: Eq.struct({ x: Eq.number, y: Eq.number }),
  pair: Eq.tuple(Eq.number, Eq.number),
  cell: Eq.struct({ row: Eq.number, col: Eq.number, sheet: Eq.string }),
} as Record<string, Strategy | undefined>;

const byId = Eq.custom<{ id: number }>({
  equals: (a, b) => a.id === b.id,
  hash: (key) => key.id,
  compare: (a, b) => a.id - b.id,
  snapshot: ({ id }) => Object.freeze({ id }),
});

/** The strategies and nested keys that equimap meets on top of what every library does. */
export const OTHER_STRATEGIES = [
  [Eq.structural, (n) => [`user${n}`, { page: n / 2, tags: [n] }]],
  [Eq.structural, (n) => new Date(n)],
  [Eq.data, (n) => ({ query: sheetName(n), range: [n, n + 10] })],
  [Eq.struct({ lat: Eq.number, lon: Eq.number }), (n) => ({ lat: n / 8, lon: -n })],
  [Eq.struct({ path: Eq.string, draft: Eq.boolean }), (n) => ({ path: `/${n}`, draft: true })],
  [Eq.tuple(Eq.string, Eq.bigint), (n) => ['order', BigInt(n)]],
  [Eq.caseInsensitive, (n) => `Name${n}`],
  [Eq.by((user: { email: string }) => user.email), (n) => ({ email: `${n}@example.com`, age: n })],
  [Eq.pick<{ sku: number }>('sku'), (n) => ({ sku: n, price: 1.5 })],
  [byId, (id) => ({ id })],
] as [Strategy, (n: number) => unknown][];
