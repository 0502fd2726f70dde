// Random chains of operators, each beside its plain counterpart. A model is a list of entries.

import * as Eq from 'equimap/equiv';
import fc from 'fast-check';

/** A small number that depends on all of an entry, down to how its key is spelt. */
export function digest(value, key) {
  const text = JSON.stringify([plain(value), plain(key)]);
  return [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 7);
}

const byText = (a, b) => Eq.string.compare(JSON.stringify(a), JSON.stringify(b));

/** A model's map. */
export class Entries {
  constructor(pairs) {
    this.pairs = pairs;
  }

  map(f) {
    return new Entries(this.pairs.map(([key, value]) => [key, f(value, key)]));
  }

  filter(test) {
    return new Entries(this.pairs.filter(([key, value]) => test(value, key)));
  }

  results(f) {
    return this.pairs.map(([key, value]) => f(value, key));
  }

  indexBy(keysOf) {
    const keys = [...new Set(this.results(keysOf).flat())];
    const under = (group) =>
      this.pairs.filter(([key, value]) => keysOf(value, key).includes(group));
    return new Entries(keys.map((group) => [group, new Entries(under(group))]));
  }
}

/** The entries of a map, or of a set as a map from each item to itself. */
export function entriesOf(collection) {
  const isSet = collection[Symbol.toStringTag].endsWith('Set');
  return new Entries([...collection].map((entry) => (isSet ? [entry, entry] : entry)));
}

/** A result or a model as plain data, in which the order of entries does not count. */
export function plain(value) {
  if (value?.toDraft) return plain(entriesOf(value));
  if (value instanceof Entries) return { entries: value.pairs.map(plain).sort(byText) };
  return Array.isArray(value) ? value.map(plain) : value;
}

const mod = (count) => (value, key) => digest(value, key) % count;
const tags = (value, key) => [mod(3)(value, key), mod(4)(value, key)].slice(mod(5)(value, key) % 3);
const link = (value, key) => (mod(7)(value, key) === 0 ? null : mod(5)(value, key));
const joined = (value, match, key) => ({ own: mod(3)(value, key), match });

const links = (value, key) => [...tags(value, key), link(value, key)];
const parts = (value, key) =>
  [...new Set(tags(value, key))].map((tag) => [{ tag }, [mod(2)(value, key)]]);
/** A sort key without ties, whose order a model would need the source's strategy for. */
const rank = (value, key) => mod(6)(value, key) + JSON.stringify(plain(key));
const parentOf = (group, id) => (id === 0 ? undefined : digest(group, id) % id);

const operator = (name, build, model) => ({ build, model, toString: () => name });

const sortBy = (name, order) =>
  operator(
    name,
    (view) => view.sortBy(mod(6), order),
    ({ pairs }) => new Entries(pairs.map(([key, value]) => [[mod(6)(value, key), key], value])),
  );

const simple = [
  operator(
    'filter',
    (view) => view.filter(mod(4)),
    (entries) => entries.filter(mod(4)),
  ),
  operator(
    'mapValues',
    (view) => view.mapValues((value, key) => ({ n: mod(3)(value, key) })),
    (entries) => entries.map((value, key) => ({ n: mod(3)(value, key) })),
  ),
  operator(
    'keys',
    (view) => view.keys(),
    (entries) => entries.map((_, key) => key),
  ),
  sortBy('sortBy'),
  sortBy('sortBy descending', Eq.reverse(Eq.number)),
  operator(
    'join',
    (view, other) => view.join(other, link, joined),
    (entries, other) =>
      entries.map((value, key) => joined(value, other.get(link(value, key)), key)),
  ),
  operator(
    'joinMany',
    (view, other) => view.joinMany(other, links, joined),
    (entries, other) =>
      entries.map((value, key) => {
        const there = links(value, key).filter((each) => other.has(each));
        return joined(
          value,
          there.map((each) => other.get(each)),
          key,
        );
      }),
  ),
  operator(
    'flatMap',
    (view) => view.flatMap(parts),
    ({ pairs }) =>
      new Entries(
        pairs.flatMap(([key, value]) =>
          parts(value, key).map(([label, part]) => [[key, label], part]),
        ),
      ),
  ),
  operator(
    'union',
    (view) => view.filter(mod(2)).union(view.filter(mod(3)).mapValues(mod(4)), joined),
    (entries) =>
      entries
        .filter((value, key) => mod(6)(value, key) > 0)
        .map((value, key) => {
          const [ours, theirs] = [2, 3].map((count) => mod(count)(value, key));
          const match = mod(4)(value, key);
          return ours && theirs ? joined(value, match, key) : ours ? value : match;
        }),
  ),
  operator(
    'intersection',
    (view) => view.filter(mod(4)).intersection(view.filter(mod(3)).keys()),
    (entries) => entries.filter(mod(4)).filter(mod(3)),
  ),
  operator(
    'difference',
    (view) => view.filter(mod(4)).difference(view.filter(mod(3))),
    (entries) => entries.filter(mod(4)).filter((value, key) => !mod(3)(value, key)),
  ),
  operator(
    'sortBy.take',
    (view) => view.sortBy(rank).take(7),
    ({ pairs }) =>
      new Entries(
        pairs
          .map(([key, value]) => [[rank(value, key), key], value])
          .sort(([[a]], [[b]]) => Eq.string.compare(a, b))
          .slice(0, 7),
      ),
  ),
  operator(
    'groupBy.sortByKey.take',
    (view) => view.groupBy(mod(9)).sortByKey(Eq.reverse(Eq.number)).take(3),
    (entries) => {
      const { pairs } = entries.indexBy((value, key) => [mod(9)(value, key)]);
      return new Entries(pairs.sort(([a], [b]) => b - a).slice(0, 3));
    },
  ),
  operator(
    'groupBy.rollUp',
    (view) =>
      view.groupBy(mod(9)).rollUp(parentOf, { of: digest, combine: (a, b) => a + b, empty: 0 }),
    (entries) => {
      const groups = entries.indexBy((value, key) => [mod(9)(value, key)]);
      const total = (group, id) =>
        groups
          .filter((child, childId) => parentOf(child, childId) === id)
          .results(total)
          .reduce((a, b) => a + b, digest(group, id));
      return groups.map(total);
    },
  ),
];

const groupings = [
  operator(
    'groupBy',
    (view) => view.groupBy(mod(3)),
    (entries) => entries.indexBy((value, key) => [mod(3)(value, key)]),
  ),
  operator(
    'indexBy',
    (view) => view.indexBy(tags),
    (entries) => entries.indexBy(tags),
  ),
];

const extreme = (name) =>
  operator(
    name,
    (view) => view[name](digest),
    (entries) => (entries.pairs.length ? Math[name](...entries.results(digest)) : undefined),
  );

const ends = [
  operator(
    'count',
    (view) => view.count(),
    ({ pairs }) => pairs.length,
  ),
  operator(
    'sum',
    (view) => view.sum(digest),
    (entries) => entries.results(digest).reduce((a, b) => a + b, 0),
  ),
  extreme('min'),
  extreme('max'),
  operator(
    'aggregate',
    (view) => view.aggregate({ of: digest, combine: (a, b) => a ^ b, empty: 0 }),
    (entries) => entries.results(digest).reduce((a, b) => a ^ b, 0),
  ),
];

const inSequence = (operators) =>
  operator(
    operators.join('.'),
    (view, other) => operators.reduce((last, { build }) => build(last, other), view),
    (entries, other) => operators.reduce((last, { model }) => model(last, other), entries),
  );

const each = (inner) =>
  operator(
    `each(${inner})`,
    (view, other) => view.each((group) => inner.build(group, other)),
    (entries, other) => entries.map((group) => inner.model(group, other)),
  );

function chainsOfDepth(depth) {
  const steps = [fc.constantFrom(...simple, ...groupings)];
  if (depth > 0) {
    const grouped = fc.tuple(fc.constantFrom(...groupings), chainsOfDepth(depth - 1));
    steps.push(grouped.map(([grouping, inner]) => inSequence([grouping, each(inner)])));
  }
  return fc
    .tuple(
      fc.array(fc.oneof(...steps), { maxLength: depth + 1 }),
      fc.subarray(ends, { maxLength: 1 }),
    )
    .map((parts) => inSequence(parts.flat()));
}

/** `build(view, otherView)` makes the chain, and `model(entries, otherMap)` its result. */
export const chains = chainsOfDepth(2);
