import { describe, expect, test } from 'vitest';
import { equals } from 'equimap';
import { deleteIn, getIn, hasIn, merge3Deep, setIn } from 'equimap/nested';
import { OrderedMap } from 'equimap/ordered';
import { copyOf, SEQUENCES, SETS, TABLES } from './support.js';

const takeTheirs = { resolve: ({ theirs }) => theirs };

describe.each(Object.entries(TABLES))('in a %s', (_, make) => {
  const card = { title: 'a', status: 'open' };
  const base = make([['x', card]]);
  const ours = setIn(base, ['x', 'title'], 'b');

  test('edits to different fields of one record are no conflict', () => {
    const { merged, conflicts } = merge3Deep(base, ours, setIn(base, ['x', 'status'], 'done'));
    expect([getIn(merged, ['x']), conflicts]).toEqual([{ title: 'b', status: 'done' }, []]);
  });

  test('edits to one field conflict, and ours stays unless it is resolved', () => {
    const theirs = setIn(base, ['x', 'title'], 'c');
    const conflicts = [{ path: ['x', 'title'], base: 'a', ours: 'b', theirs: 'c' }];
    expect(merge3Deep(base, ours, theirs).merged).toBe(ours);
    const resolved = merge3Deep(base, ours, theirs, takeTheirs);
    expect([getIn(resolved.merged, ['x', 'title']), resolved.conflicts]).toEqual(['c', conflicts]);
  });

  test('an edit to a record that the other side deleted is a conflict', () => {
    const theirs = deleteIn(base, ['x']);
    expect(merge3Deep(base, ours, theirs).conflicts).toEqual([
      { path: ['x'], base: card, ours: getIn(ours, ['x']), theirs: undefined },
    ]);
    expect(hasIn(merge3Deep(base, ours, theirs, takeTheirs).merged, ['x'])).toBe(false);
    const reverse = merge3Deep(base, theirs, ours);
    expect([hasIn(reverse.merged, ['x']), reverse.conflicts.length]).toEqual([false, 1]);
  });
});

test.each(Object.entries(SETS))('a %s never has a conflict', (_, make) => {
  const { merged, conflicts } = merge3Deep(make([1, 2, 3]), make([2, 3, 4, 5]), make([2, 5, 6]));
  expect([[...merged].sort(), conflicts]).toEqual([[2, 4, 5, 6], []]);
});

test('a new order of an ordered map merges with an edit to a value', () => {
  const base = OrderedMap.from([
    ['a', 1],
    ['b', 2],
  ]);
  const [moved, edited] = [base.delete('a').set('a', 1), base.set('b', 3)];
  for (const { merged, conflicts } of [
    merge3Deep(base, moved, edited),
    merge3Deep(base, edited, moved),
  ]) {
    expect([[...merged].join(' '), conflicts]).toEqual(['b,3 a,1', []]);
  }
});

const [a, b, c, d] = [...'abcd'].map((id) => ({ id, n: 0, m: 0 }));
const [p, q, r] = [...'pqr'].map((title) => ({ title, n: 0, m: 0 }));
const n = (item) => ({ ...item, n: 1 });
const m = (item) => ({ ...item, m: 1 });

describe.each(Object.entries(SEQUENCES))('%s', (_, make) => {
  test.each([
    // name, base, ours, theirs, merged, the indexes of the conflicts
    ['both append', [1], [1, 2], [1, 3], [1, 2, 3], []],
    ['they have our new item already', [1], [1, 2], [1, 2, 3], [1, 2, 3], []],
    ['both delete one item', [1, 2, 3], [1, 3], [3], [3], []],
    ['they insert into what we deleted', [1, 2, 3], [], [1, 9, 2, 3], [9], []],
    [
      'cells change in place',
      [0, 0, 0, 1, 0],
      [1, 0, 0, 0, 0],
      [0, 0, 2, 1, 0],
      [1, 0, 2, 0, 0],
      [],
    ],
    ['coordinates change in place', [1, 2, 0], [2, 3, 0], [1, 5, 9], [2, 3, 9], [1]],
    ['we swap ids around one that they delete', [1, 2, 3], [3, 2, 1], [1, 3], [3, 1], []],
    ['both change one cell', [0, 0], [0, 1], [0, 2], [0, 1], [1]],
    ['our insertion shifts their edit', [a, b], [c, a, b], [a, m(b)], [c, a, m(b)], []],
    ['both edit one item', [a, b], [n(a), n(b)], [m(a), b], [m(n(a)), n(b)], []],
    [
      'we edit beside an insertion, with no ids',
      [p, q],
      [p, r, n(q)],
      [p, m(q)],
      [p, r, m(n(q))],
      [],
    ],
    [
      'we delete one and edit the next, with no ids',
      [p, q],
      [n(q), r],
      [p, m(q)],
      [m(n(q)), r],
      [],
    ],
    ['we cannot tell which item is left', [p, q], [r], [m(p), q], [r], [0]],
    ['we replace what they edit', [a], [b], [m(a)], [b], [0]],
    ['we edit what they delete', [a, b], [n(a), b], [b], [n(a), b], [0]],
    ['we move what they edit', [a, b, c], [b, c, a], [m(a), b, c], [b, c, m(a)], []],
    ['they move what we edit', [a, b, c], [n(a), b, c], [b, c, a], [b, c, n(a)], []],
    ['they move what we delete', [p, q, r], [q, r], [q, r, p], [q, r], [0]],
    ['they move past what we edit', [a, b, c], [a, n(b), c], [b, c, a], [n(b), c, a], []],
    ['both move one item alike', [a, b, c], [b, c, a], [d, b, c, a], [d, b, c, a], []],
    ['both move one item apart', [1, 2, 3, 4], [2, 3, 1, 4], [2, 3, 4, 1], [2, 3, 1, 4], [0]],
    ['both add one id', [a], [b, a], [a, b], [b, a], []],
    ['both add one id, differently', [a], [a, n(b)], [a, m(b)], [a, n(b)], [1]],
  ])('%s', (_, base, ours, theirs, merged, contested) => {
    for (const send of [make, (items) => copyOf(make(items))]) {
      const result = merge3Deep(make(base), make(ours), send(theirs));
      expect([...result.merged]).toEqual(merged);
      expect(result.conflicts.map(({ path }) => path)).toEqual(contested.map((index) => [index]));
    }
  });

  test('a resolved item goes to our place for it, or else to theirs', () => {
    const resolve = (ours, theirs) =>
      merge3Deep(make([a, b, c]), make(ours), make(theirs), takeTheirs).merged;
    expect(equals(resolve([b, c, a], [m(a), b, c]), make([b, c, m(a)]))).toBe(true);
    expect(equals(resolve([b, c], [m(a), b, c]), make([m(a), b, c]))).toBe(true);
    expect(equals(resolve([b, c], [b, c, a]), make([b, c, a]))).toBe(true);
    expect(equals(resolve([b, c, a], [b, c]), make([b, c]))).toBe(true);
  });
});

test('wrong options are named', () => {
  expect(() => merge3Deep(1, 2, 3, { resolver: Math.max })).toThrow('no option "resolver"');
  expect(() => merge3Deep(1, 2, 3, { resolve: 'theirs' })).toThrow('"resolve" must be a function');
});

describe('a record with another id in the same field', () => {
  const base = { open: { id: 1, title: 'Plan', done: false } };
  const replaced = { open: { id: 2, title: 'Build', done: false } };
  const edited = setIn(base, ['open', 'done'], true);

  test.each([
    ['ours', replaced, edited],
    ['theirs', edited, replaced],
  ])('in %s conflicts with an edit to the old one', (_, ours, theirs) => {
    expect(merge3Deep(base, ours, theirs)).toEqual({
      merged: ours,
      conflicts: [{ path: ['open'], base: base.open, ours: ours.open, theirs: theirs.open }],
    });
  });

  test('is merged where both sides have it', () => {
    const theirs = setIn(edited, ['open', 'id'], 2);
    expect(merge3Deep(base, replaced, theirs)).toEqual({
      merged: { open: { id: 2, title: 'Build', done: true } },
      conflicts: [],
    });
  });
});

test('resolving to a side that holds undefined keeps the place', () => {
  const resolve = ({ theirs }) => theirs;
  const merged = (...sides) => merge3Deep(...sides, { resolve }).merged;
  expect(merged([1, 2], [5, 2], [undefined, 2])).toStrictEqual([undefined, 2]);
  expect(merged({ a: 1 }, { a: 2 }, { a: undefined })).toStrictEqual({ a: undefined });
  expect(merged({ a: 1 }, { a: undefined }, {})).toStrictEqual({});
});

test('an async resolve is refused, but a side may be a promise', () => {
  const resolve = async ({ theirs }) => theirs;
  expect(() => merge3Deep(1, 2, 3, { resolve })).toThrow('async "resolve"');
  const promise = Promise.resolve();
  expect(merge3Deep(1, 2, promise, { resolve: ({ theirs }) => theirs }).merged).toBe(promise);
});
