import * as Eq from 'equimap/equiv';

const point = Eq.struct({ row: Eq.number, col: Eq.number });
const record = { make: () => ({ row: 1, col: 2 }), change: (key) => key.row++ };
const nested = {
  make: () => ({ path: [{ id: 1 }], tags: new Set(['a']), since: new Date(0) }),
  change: (key) => key.path[0].id++,
};

/** Keys that a store would wrap in a proxy, each with a way to change it in place. */
export const PROXIED_KEYS = [
  { what: 'an object', ...record },
  { what: 'a struct', ...record, equiv: point },
  { what: 'picked fields', ...record, equiv: Eq.pick('row', 'col') },
  { what: 'an array', make: () => [1, [2]], change: (key) => key[1].push(3) },
  {
    what: 'an array of structs',
    make: () => [record.make()],
    change: (key) => key[0].row++,
    equiv: Eq.array(point),
  },
  { what: 'nested data', ...nested },
  { what: 'nested data under Eq.deep', ...nested, equiv: Eq.deep() },
  { what: 'a Map', make: () => new Map([['a', { n: 1 }]]), change: (key) => key.get('a').n++ },
  { what: 'a Set', make: () => new Set([{ n: 1 }]), change: (key) => key.add(2) },
];
