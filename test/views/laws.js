import * as Eq from 'equimap/equiv';
import { view } from 'equimap/views';
import fc from 'fast-check';
import { expect } from 'vitest';
import { families, numbersHashedBy, range } from '../support/families.js';
import { chains, entriesOf, plain } from './model.js';

/** Each `key` makes a key from a number. Under some strategies, `spelling` does not count. */
const keyings = [
  { key: (n) => n },
  { key: (n) => ({ at: [n] }) },
  { key: (n) => new Date(n) },
  { equiv: Eq.pick('id'), key: (id, spelling) => ({ id, spelling }) },
  { equiv: Eq.by((key) => key.id), key: (id, spelling) => ({ id, spelling }) },
  { equiv: Eq.caseInsensitive, key: (n, spelling) => (spelling % 2 ? 'k' : 'K') + n },
  { equiv: numbersHashedBy((n) => n % 2, { ordered: false }), key: (n) => n, lacks: 'compare' },
  { equiv: Eq.ordering((a, b) => b - a), key: (n) => n, lacks: 'hash' },
];

const sources = families.flatMap((family) =>
  keyings
    .filter(({ lacks }) => lacks !== (family.name === 'Sorted' ? 'compare' : 'hash'))
    .flatMap(({ equiv, key }) => [
      {
        empty: family.Map.empty(equiv),
        put: (map, n, value) => map.set(key(n, value), value),
        key,
      },
      { empty: family.Set.empty(equiv), put: (set, n, value) => set.add(key(n, value)), key },
    ]),
);
const others = families.flatMap(({ Map }) => [Map.empty(), Map.empty(Eq.number)]);

const id = fc.nat(29);
const small = fc.nat(5);
const moves = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom('put', 'delete', 'replace'), id, small) },
  fc.tuple(fc.constantFrom('putOther', 'deleteOther', 'undo'), small, small),
  fc.tuple(fc.constantFrom('putMany', 'reload', 'switch', 'switchOther'), fc.nat(99), small),
);

function play(source, script) {
  const fill = (rows, { put }, count, salt) =>
    range(count % 31).reduce((last, n) => put(last, n, (n * salt) % 6), rows);
  const states = [
    { source, rows: fill(source.empty, source, 24, 1), other: others[1].set(1, 1).set(2, 2) },
  ];
  for (const [move, n, value] of script) {
    const last = states.at(-1);
    const { rows, other, source } = last;
    const unlike = sources[n % sources.length];
    const changes = {
      put: () => ({ rows: source.put(rows, n, value) }),
      delete: () => ({ rows: rows.delete(source.key(n, 0)) }),
      replace: () => ({ rows: source.put(rows.delete(source.key(n, 0)), n, value) }),
      putMany: () => ({ rows: fill(rows, source, n, value) }),
      reload: () => ({ rows: fill(source.empty, source, n, value) }),
      switch: () => ({ source: unlike, rows: fill(unlike.empty, unlike, n, value) }),
      putOther: () => ({ other: other.set(n, value) }),
      deleteOther: () => ({ other: other.delete(n) }),
      switchOther: () => ({ other: others[n % others.length].setAll(other) }),
      undo: () => states.at(-1 - (n % states.length)),
    };
    states.push({ ...last, ...changes[move]() });
  }
  return states;
}

/** Whatever states a view has seen or missed, its result is that of plain recomputation. */
export const agreesWithRecomputing = fc.property(
  fc.nat(sources.length - 1),
  fc.tuple(chains, chains),
  fc.array(moves, { minLength: 4, maxLength: 10 }),
  fc.array(fc.nat(3), { minLength: 11, maxLength: 11 }),
  (source, pair, script, skips) => {
    // The two chains share their first steps, and each misses some states that the other sees.
    const rows = view((state) => state.rows);
    const other = view((state) => state.other);
    const views = pair.map((chain) => chain.build(rows, other));
    play(sources[source], script).forEach((state, time) => {
      pair.forEach((chain, i) => {
        if (skips[time] === i) return;
        const result = views[i](state);
        const expected = chain.model(entriesOf(state.rows), state.other);
        expect(JSON.stringify(plain(result))).toBe(JSON.stringify(plain(expected)));
        expect(views[i]({ ...state })).toBe(result);
      });
    });
  },
);

/** States that are read in any order, as those of several stores are, each keep one right result. */
export const servesStoresInTurn = fc.property(
  fc.nat(sources.length - 1),
  chains,
  fc.array(moves, { minLength: 3, maxLength: 6 }),
  fc.array(fc.nat(), { minLength: 12, maxLength: 12 }),
  (source, chain, script, turns) => {
    // The step in the middle is read too, and so goes back to results of its own.
    const boxed = view((state) => state.rows).mapValues((value) => [value]);
    const derived = chain.build(boxed, (state) => state.other);
    const states = play(sources[source], script);
    const results = new Map();
    function read(state) {
      const result = derived(state);
      const rows = entriesOf(state.rows).map((value) => [value]);
      expect(JSON.stringify(plain(result))).toBe(
        JSON.stringify(plain(chain.model(rows, state.other))),
      );
      return result;
    }
    for (const [time, state] of states.entries()) {
      read(states[turns[time] % (time + 1)]);
      boxed(states[turns.at(-time) % (time + 1)]);
      read(state);
    }
    for (const turn of turns) {
      const state = states[turn % states.length];
      if (!results.has(state)) results.set(state, read(state));
      boxed(states[(turn >> 4) % states.length]);
      expect(derived(state)).toBe(results.get(state));
    }
  },
);

// Number keys, since a key that is stored anew counts as a change.
const withNumbers = sources.filter(({ key }) => key(1) === 1);

/** A result that is equal to the last one is the last one. */
export const keepsEqualResults = fc.property(
  fc.nat(withNumbers.length - 1),
  chains,
  fc.array(
    moves.filter(([move]) => !move.startsWith('switch')),
    { minLength: 4, maxLength: 10 },
  ),
  (source, chain, script) => {
    const derived = chain.build(
      view((state) => state.rows).filter(() => true),
      (state) => state.other,
    );
    let last;
    for (const state of play(withNumbers[source], script)) {
      const result = derived(state);
      if (JSON.stringify(plain(result)) === JSON.stringify(plain(last))) expect(result).toBe(last);
      last = result;
    }
  },
);
