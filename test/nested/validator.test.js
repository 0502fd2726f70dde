import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { PathError, setIn, validator } from 'equimap/nested';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const standard = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });

/** A schema that notes what it has been asked about. */
function schemaOf(fits) {
  const seen = [];
  const validate = (value) => (
    seen.push(value),
    fits(value) ? { value: 'transformed' } : { issues: [{ message: 'unfit' }] }
  );
  return { ...standard(validate), seen };
}

const number = () => schemaOf((value) => typeof value === 'number');

/** The path at which a check fails, if it does. */
function faultIn(check, state) {
  try {
    expect(check(state)).toBe(state);
  } catch (error) {
    if (error instanceof PathError) return error.path;
    throw error;
  }
}

const keyed = (rows) => rows.map((row, i) => [i, row]);
const TABLES = {
  ValueMap: (rows) => ValueMap.from(keyed(rows)),
  SortedMap: (rows) => SortedMap.from(keyed(rows)),
  OrderedMap: (rows) => OrderedMap.from(keyed(rows)),
  ValueList: (rows) => ValueList.from(rows),
  Array: (rows) => rows,
  Object: (rows) => ({ ...rows }),
  Map: (rows) => new Map(keyed(rows)),
};

test.each(Object.keys(TABLES))('after one edit to a %s, one row is checked', (name) => {
  for (const rowOf of [(n) => n, (n) => ({ n })]) {
    const row = schemaOf(() => true);
    const check = validator({ 'rows.*': row });
    const state = check({ rows: TABLES[name](Array.from({ length: 1000 }, (_, n) => rowOf(n))) });
    expect(row.seen.splice(0)).toHaveLength(1000);
    check(setIn(state, ['rows', 500], rowOf(-1)));
    expect(row.seen).toEqual([rowOf(-1)]);
  }
});

test('an object that has passed is not checked again, wherever it turns up', () => {
  const row = schemaOf(() => true);
  const check = validator({ '*.*': row });
  const rows = [{}, {}, {}];
  for (const state of [{ a: rows }, {}, { b: rows.toReversed() }]) check(state);
  expect(row.seen).toHaveLength(3);
});

test('whatever it has seen before, it answers as a new validator does', () => {
  const patterns = ['*.*', '1.*', '*.0', '**.2', '*.**.1', '0.1.*'];
  const leaf = fc.constantFrom(1, 2, 3, 4, 5, 6, 'bad', null, undefined);
  const tableOf = (part) =>
    fc
      .tuple(fc.constantFrom(...Object.values(TABLES)), fc.array(part, { maxLength: 3 }))
      .map(([make, rows]) => make(rows));
  const edit = fc.tuple(fc.array(fc.nat(2), { maxLength: 3 }), fc.oneof(leaf, tableOf(leaf)));
  const runs = [fc.constantFrom(...patterns), tableOf(tableOf(leaf)), fc.array(edit)];
  const property = fc.property(...runs, (pattern, state, edits) => {
    const make = () =>
      validator({ [pattern]: schemaOf((value) => value !== 'bad' && value !== null) });
    const check = make();
    for (const [path, value] of [[[], state], ...edits]) {
      try {
        state = setIn(state, path, value);
      } catch {
        continue;
      }
      expect(faultIn(check, state) === undefined).toBe(faultIn(make(), state) === undefined);
    }
  });
  fc.assert(property, { numRuns: 300 });
});

test.each([
  ['', 'x', []],
  ['a.b', { a: { b: 1 } }, undefined],
  ['a.b', {}, ['a', 'b']],
  ['a.b', { a: 7 }, ['a']],
  ['a.*', {}, undefined],
  ['a.*', { a: 'rows' }, ['a']],
  ['a[1]', { a: ['x', 'y'] }, ['a', 1]],
  ['7', ValueMap.from([[7, 'x']]), [7]],
  ['*', ValueMap.from([[{ id: 1 }, 'x']]), [{ id: 1 }]],
  ['*', ValueSet.of(1, 'x'), ['x']],
  ['present.*', UndoHistory.of([1, 'x']), ['present', 1]],
  ['**.id', { id: 1, a: [{ id: 2 }, 3, new Date(0)] }, undefined],
  [
    '**.id',
    ValueMap.from(
      [[{ a: { b: 1 } }, { id: 1 }]],
      Eq.by(({ a }) => a.b),
    ),
    undefined,
  ],
  ['**.id', [ValueMap.from([['id', 'x']])], [0, 'id']],
  ['**.id', { id: 1, a: [{ id: 'x' }] }, ['a', 0, 'id']],
])('the pattern %j on %o fails at %j', (pattern, state, path) => {
  expect(faultIn(validator({ [pattern]: number() }), state)).toEqual(path);
});

test("a set's member that is replaced by an equal one is checked", () => {
  const check = validator({ '*.n': number() });
  const set = check(
    ValueSet.from(
      [{ id: 1, n: 1 }],
      Eq.by(({ id }) => id),
    ),
  );
  const bad = { id: 1, n: 'x' };
  expect(faultIn(check, set.delete(bad).add(bad))).toEqual([bad, 'n']);
});

test('the error has every issue, with its path from the root', () => {
  const issues = [
    { message: 'too short', path: ['tags', { key: 0 }], code: 'small' },
    { message: 'odd' },
  ];
  const check = validator({ 'posts.*': standard(() => ({ issues })) });
  expect(() => check({ posts: [{}] })).toThrow(
    expect.objectContaining({
      name: 'PathError',
      message: expect.stringMatching(/^root\.posts\[0]\.tags\[0] .*"posts\.\*": too short \(and 1/),
      issues: [
        { message: 'too short', path: ['posts', 0, 'tags', 0], code: 'small' },
        { message: 'odd', path: ['posts', 0] },
      ],
    }),
  );
});

test('a cycle under ** is refused', () => {
  const state = { a: {} };
  state.a.back = state;
  expect(() => validator({ '**.n': number() })(state)).toThrow(/root\.a\.back refers back/);
});

test.each([
  [() => validator({ a: standard(() => Promise.reject(1)) })({}), /schema for "a" is async/],
  [() => validator({ a: String }), /"a" needs a Standard Schema/],
  [() => validator({ 'a..b': number() }), /malformed/],
  [() => validator(number()), /the pattern is ''/],
])('bad input is refused by name: %#', (run, message) => {
  expect(run).toThrow(message);
});
