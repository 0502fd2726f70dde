import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';

const ascending = (keys) => keys.toSorted((a, b) => a - b);

/** The three families. `arrange` turns insertion order into theirs, where they promise one. */
export const families = [
  { name: 'Value', Map: ValueMap, Set: ValueSet },
  { name: 'Sorted', Map: SortedMap, Set: SortedSet, arrange: ascending },
  { name: 'Ordered', Map: OrderedMap, Set: OrderedSet, arrange: (keys) => keys },
];

/** A strategy for numbers with a chosen hash. `calls` counts what is asked of it. */
export function numbersHashedBy(hash, { ordered = true, calls = {} } = {}) {
  const counting =
    (name, work) =>
    (...args) => {
      calls[name] = (calls[name] ?? 0) + 1;
      calls.total = (calls.total ?? 0) + 1;
      return work(...args);
    };
  return Eq.custom({
    equals: counting('equals', (a, b) => a === b),
    hash: counting('hash', hash),
    snapshot: counting('snapshot', (key) => key),
    compare: ordered ? counting('compare', (a, b) => a - b) : undefined,
  });
}

/** A counting strategy for numbers, and a function that gives the calls that some work makes. */
export function counted(hash = Eq.hashOf) {
  const calls = {};
  const callsOf = (work) => {
    Object.assign(calls, { equals: 0, hash: 0, snapshot: 0, compare: 0, total: 0 });
    work();
    return { ...calls };
  };
  return { equiv: numbersHashedBy(hash, { calls }), callsOf };
}

const hashes = {
  good: numbersHashedBy(Eq.hashOf),
  poor: numbersHashedBy((n) => (n % 3) | ((n % 7) << 27)),
  constant: numbersHashedBy(() => 5),
  'constant, unordered': numbersHashedBy(() => 5, { ordered: false }),
};

/** Each family under each quality of hash that matters to it. */
export const setups = families.flatMap((family) =>
  Object.entries(hashes)
    .filter(([quality]) => family.name !== 'Sorted' || quality === 'good')
    .map(([quality, equiv]) => ({ ...family, quality, equiv })),
);

export const range = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);
export const pairsOf = (keys) => keys.map((key) => [key, key]);
