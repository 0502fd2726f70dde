import fc from 'fast-check';
import { ValueMap, ValueSet } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import { ValueList } from 'equimap/list';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** An equal value that shares nothing, as if it had come over a network. */
export const copyOf = (value) => parse(stringify(value));

/** Each way to keep values under string keys, and each way to keep them in a row. */
export const TABLES = {
  object: Object.fromEntries,
  Map: (entries) => new Map(entries),
  ValueMap: (entries) => ValueMap.from(entries),
  SortedMap: (entries) => SortedMap.from(entries),
  OrderedMap: (entries) => OrderedMap.from(entries),
};
export const SEQUENCES = {
  array: (items) => [...items],
  ValueList: (items) => ValueList.from(items),
};
export const SETS = {
  Set: (items) => new Set(items),
  ValueSet: (items) => ValueSet.from(items),
  SortedSet: (items) => SortedSet.from(items),
  OrderedSet: (items) => OrderedSet.from(items),
};

const leaf = fc.constantFrom(0, 1, 2, 'a', 'b', null, undefined, NaN, true, new Date(0));
const name = fc.constantFrom('a', 'b', 'c', 'id', '1', '__proto__', 'constructor');
const key = fc.oneof(name, fc.constantFrom(1, { x: 1 }, { x: 2 }, [new Date(0)]));
const makerOf = (makers) => fc.constantFrom(...Object.values(makers));
const made = (makers, parts) =>
  fc.tuple(makerOf(makers), fc.array(parts, { maxLength: 5 })).map(([make, all]) => make(all));

function treeOf(depth) {
  if (depth === 0) return leaf;
  const part = fc.oneof(leaf, { arbitrary: treeOf(depth - 1), weight: 2 });
  const { object, ...maps } = TABLES;
  return fc.oneof(
    { arbitrary: made({ object }, fc.tuple(name, part)), weight: 3 },
    { arbitrary: made(maps, fc.tuple(key, part)), weight: 3 },
    { arbitrary: made(SEQUENCES, part), weight: 4 },
    made(SETS, key),
    fc.tuple(part, part).map(([past, present]) => UndoHistory.from({ past: [past], present })),
  );
}

export const tree = treeOf(3);

/** Random edits, for `applyEdits`. */
export const edits = fc.array(
  fc.record({
    route: fc.array(fc.nat(20), { maxLength: 3 }),
    action: fc.constantFrom('put', 'put', 'remove', 'move', 'replace'),
    at: fc.nat(20),
    to: fc.nat(20),
    name,
    value: fc.oneof(leaf, treeOf(1)),
  }),
  { maxLength: 4 },
);

/** A container as its entries and a way to make one like it, written apart from the library's. */
export function takeApart(value) {
  if (UndoHistory.isUndoHistory(value)) {
    const make = ([entry]) => (entry?.[0] === 'present' ? value.replace(entry[1]) : value.push(0));
    return { entries: [['present', value.present]], make };
  }
  if (typeof value !== 'object' || value === null || value instanceof Date) return undefined;
  const type = Array.isArray(value) ? 'array' : (value[Symbol.toStringTag] ?? 'object');
  if (type in TABLES) {
    return { entries: type === 'object' ? Object.entries(value) : [...value], make: TABLES[type] };
  }
  const isSet = type in SETS;
  return {
    isSet,
    entries: [...value].map((item, i) => [isSet ? item : i, item]),
    make: (entries) =>
      isSet
        ? SETS[type](entries.map(([member]) => member))
        : SEQUENCES[type](entries.map(([, item]) => item)),
  };
}

function applyEdit(value, edit, depth = 0) {
  const parts = takeApart(value);
  if (!parts) return edit.value;
  const { entries, make, isSet } = parts;
  if (depth < edit.route.length && entries.length > 0 && !isSet) {
    const entry = entries[edit.route[depth] % entries.length];
    entry[1] = applyEdit(entry[1], edit, depth + 1);
    return make(entries);
  }
  if (edit.action === 'replace') return depth === 0 ? value : edit.value;
  const taken =
    edit.action === 'put' ? [[edit.name, edit.value]] : entries.splice(edit.at % entries.length, 1);
  if (edit.action !== 'remove') entries.splice(edit.to % (entries.length + 1), 0, ...taken);
  return make(entries);
}

export const applyEdits = (value, all) => all.reduce((last, edit) => applyEdit(last, edit), value);

/** Every path in a value, with what it leads to. */
export function pathsIn(value, path = []) {
  const { entries = [], isSet } = takeApart(value) ?? {};
  const below = entries.flatMap(([step, part]) => (isSet ? [] : pathsIn(part, [...path, step])));
  return [[path, value], ...below];
}

/** How many objects can be reached from some values, each counted once. */
export function countObjects(...values) {
  const seen = new Set(values);
  for (const value of seen) {
    for (const part of Object.values(value)) if (typeof part === 'object' && part) seen.add(part);
  }
  return seen.size;
}

/** Makes records that count how often they are looked at. */
export function watchedRecords() {
  const counter = { looks: 0 };
  const handler = {
    getPrototypeOf(target) {
      counter.looks++;
      return Object.getPrototypeOf(target);
    },
  };
  return { counter, watched: (record) => new Proxy(record, handler) };
}

export function nest(depth, wrap, value) {
  for (let i = 0; i < depth; i++) value = wrap(value);
  return value;
}
