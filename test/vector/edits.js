// Random edits, each as a list makes it and as an array does.

import assert from 'node:assert';
import fc from 'fast-check';

let serial = 0;
/** Items that no list has held before. */
export const fresh = (count) => Array.from({ length: count }, () => serial++);

/** Edits for lists of any size: `at` and `to` are fractions of it. `most` bounds a run of items. */
export function editsOf(most, constraints) {
  const fraction = fc.oneof(
    { arbitrary: fc.nat(9999).map((n) => n / 10_000), weight: 4 },
    fc.constantFrom(0, 0.5, 0.99999),
  );
  const count = fc.oneof(fc.nat(3), fc.nat(most));
  const edit = fc.record({
    name: fc.constantFrom(...Object.keys(EDITS)),
    at: fraction,
    to: fraction,
    count,
  });
  return fc.array(edit, { size: 'max', ...constraints });
}

const repeat = (list, count, step) => fresh(count).reduce(step, list);

/** Each takes a list or a draft, and changes the array in place to match. */
const EDITS = {
  set(list, array, { at }) {
    return at < array.length ? list.set(at, (array[at] = fresh(1)[0])) : list;
  },
  insert(list, array, { at, count }) {
    const items = fresh(count);
    array.splice(at, 0, ...items);
    return list.insert(at, ...items);
  },
  insertAll(list, array, { at, count }) {
    const items = fresh(count * 3);
    array.splice(at, 0, ...items);
    return list.insertAll(at, items.values());
  },
  splice(list, array, { at, to, count }) {
    const items = fresh(to % 7);
    array.splice(at, count, ...items);
    return list.splice(at, count, ...items);
  },
  move(list, array, { at, to }) {
    if (Math.max(at, to) >= array.length) return list;
    array.splice(to, 0, ...array.splice(at, 1));
    return list.move(at, to);
  },
  type: (list, array, { at, count }) =>
    repeat(
      list,
      count,
      (next, item, i) => (array.splice(at + i, 0, item), next.insert(at + i, item)),
    ),
  erase: (list, array, { at, count }) =>
    repeat(
      list,
      Math.min(count, array.length - at),
      (next) => (array.splice(at, 1), next.delete(at)),
    ),
  push: (list, array, { count }) =>
    repeat(list, count, (next, item) => (array.push(item), next.push(item))),
  unshift: (list, array, { count }) =>
    repeat(list, count, (next, item) => (array.unshift(item), next.unshift(item))),
  pop: (list, array, { count }) => repeat(list, count, (next) => (array.pop(), next.pop())),
  shift: (list, array, { count }) => repeat(list, count, (next) => (array.shift(), next.shift())),
  slice(list, array, { at, to }) {
    const [start, end] = [Math.min(at, to), Math.max(at, to)];
    if (!list.slice || end - start < array.length / 8) return list;
    array.splice(0, Infinity, ...array.slice(start, end));
    return list.slice(start, end);
  },
  copy(list, array, { at, to }) {
    if (!list.slice || array.length > 20_000) return list;
    array.splice(0, Infinity, ...array.slice(0, at), ...array.slice(to));
    return list.slice(0, at).concat(list.slice(to));
  },
};

export function applyEdit(list, array, { name, at, to, count }) {
  const index = (fraction) => Math.floor(fraction * (array.length + 1));
  return EDITS[name](list, array, { at: index(at), to: index(to), count });
}

/** By index and by iteration, as one can be right while the other is wrong. */
export function checkItems(list, array) {
  assert.strictEqual(list.size, array.length);
  const wrong = array.findIndex((item, index) => list.get(index) !== item);
  assert.strictEqual(wrong, -1, `get(${wrong}) is wrong`);
  let index = 0;
  for (const item of list) if (item !== array[index++]) assert.fail(`item ${index - 1} is wrong`);
  assert.strictEqual(index, array.length);
}
