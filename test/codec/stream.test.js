import { gzipSync } from 'node:zlib';
import { diff, equals, ValueMap, ValueSet } from 'equimap';
import { createReader, createWriter, parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { SortedMap } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { change, changesBelow, comparable, EDITS, firstState, row } from './states.js';
import { classes, faultOf, filled, range } from './support.js';

/** Sends states through a stream. It notes the length of the last text. */
function pipe(options) {
  const [writer, reader] = [createWriter(options), createReader(options)];
  const send = (state) => {
    const text = writer.write(state);
    send.last = text;
    return reader.read(text);
  };
  return send;
}

/** A text with the checksum of the specification, which gzip's trailer has too. */
function withSum(fields) {
  const rest = JSON.stringify({ $equimapStream: 1, writer: 'w', index: 0, ...fields }).slice(1);
  const zipped = gzipSync(Buffer.from(rest, 'utf16le'));
  const sum = zipped.readUInt32LE(zipped.length - 8);
  return `{"sum":"${sum.toString(16).padStart(8, '0')}",${rest}`;
}

test('the reader gets each state, through edits, returns to old states and failed writes', () => {
  const step = fc.record({ changes: changesBelow(40), back: fc.nat(9), fails: fc.nat(7) });
  const steps = fc.array(step, { maxLength: 60, size: 'max' });
  const property = fc.property(steps, (all) => {
    const send = pipe({ classes });
    const states = [firstState(40)];
    for (const { changes, back, fails } of all) {
      const from = back === 0 ? states[states.length >> 2] : states.at(-1);
      const state = changes.reduce((next, [which, n]) => change(next, which, n), from);
      if (fails === 0) faultOf(() => send({ ...state, last: () => {} }));
      // A long text that comes and goes brings on the sweeps.
      const read = send({ ...state, filler: fails === 1 && `${states.length}`.repeat(30_000) });
      expect(equals(comparable({ ...read, filler: 0 }), comparable({ ...state, filler: 0 }))).toBe(
        true,
      );
      states.push(state);
    }
  });
  fc.assert(property, { numRuns: 15 });
});

describe('one edit to a large state', () => {
  const first = firstState(2000);
  const send = pipe({ classes });
  const cases = Object.entries(EDITS).flatMap(([name, edits]) => edits.map((edit) => [name, edit]));
  let state = first;
  let read;

  test.each(cases)('to its %s is a short text, and leaves the rest the same', (name, edit) => {
    const before = read ?? send(first);
    state = { ...state, [name]: edit(state[name], 1234, state) };
    read = send(state);
    expect(send.last.length).toBeLessThan(name === 'map' ? 900 : 600);
    expect(Object.keys(read).filter((field) => read[field] !== before[field])).toEqual([name]);
  });
});

test('the states of the reader share nodes, so a diff of them compares few keys', () => {
  let calls = 0;
  const counting = Eq.ordering((a, b) => (calls++, a < b ? -1 : +(a > b)));
  const send = pipe({ strategies: { counting } });
  const first = filled(SortedMap, 5000, counting);
  const before = send(first);
  calls = 0;
  expect(diff(before, send(first.set('key7', -1)))).toHaveLength(1);
  expect(calls).toBeLessThan(200);
});

test('undo and redo bring back the very states that the reader had', () => {
  const send = pipe();
  let history = UndoHistory.of({ rows: filled(ValueMap, 1000) }, { limit: 60 });
  const presents = [send(history).present];
  for (let i = 0; i < 300; i++) {
    history = history.push({ rows: history.present.rows.set(`key${i}`, row(i)) });
    presents.push(send(history).present);
    expect(send.last.length).toBeLessThan(700);
  }
  expect(send(history.jump(-60)).present).toBe(presents.at(-61));
  expect(send(history.undo()).future[0]).toBe(presents.at(-1));
  expect(send.last.length).toBeLessThan(300);
});

test('an object that moves or is held twice stays one object', () => {
  const send = pipe();
  const rows = range(100, row);
  const before = send({ todo: rows, seen: ValueSet.from(rows, Eq.identity) });
  const after = send({ done: { rows }, selected: rows[5] });
  expect(after.done.rows).toBe(before.todo);
  expect(before.seen.has(after.selected)).toBe(true);
});

test('a small map among many is a patch on the one that was in its place', () => {
  const send = pipe();
  const maps = range(10, () => filled(ValueMap, 15));
  send(maps);
  expect(send(maps.with(2, maps[2].set('key1', -1)))[2].get('key1')).toBe(-1);
  expect(send.last).toContain('"entries":["key1",-1]');
});

test('a copy of an array that was mutated in place is still written right', () => {
  const send = pipe();
  const items = range(100);
  send({ items });
  items.splice(3, 50, 'new');
  expect(send({ items: [...items] }).items).toEqual(items);
});

test('a state may be any value, and an unchanged one reads as the same object', () => {
  const send = pipe();
  for (const value of [undefined, null, NaN, 'x'.repeat(999), 1n]) expect(send(value)).toBe(value);
  const state = { a: [] };
  expect(send(state)).toBe(send(state));
});

test('an error inside a splice has its path', () => {
  const send = pipe();
  const state = firstState(50);
  send(state);
  const pathOf = (more) => faultOf(() => send({ ...state, ...more })).path;
  expect(pathOf({ array: state.array.with(7, { f: String }) })).toBe('array[7].f');
  expect(pathOf({ record: { ...state.record, k9: String } })).toBe('record.k9');
  expect(pathOf({ list: state.list.set(8, String) })).toBe('list.get(8)');
  expect(pathOf({ history: state.history.push(String) })).toBe('history.present');
});

test('validate checks each state, and the stream goes on after its error', () => {
  const writer = createWriter();
  const reader = createReader({ validate: (state) => state.toFixed() });
  expect(() => reader.read(writer.write('a'))).toThrow(TypeError);
  expect(reader.read(writer.write(2))).toBe('2');
});

describe('a wrong text is an error, and the reader goes on with the right one', () => {
  const writer = createWriter();
  const texts = range(3, (i) => writer.write({ step: i }));
  const other = createWriter();

  test.each([
    ['repeated', texts[0], /read already.*text 1/],
    ['early', texts[2], /missing or out of order.*text 1/],
    ['the first of another writer', other.write(1), /another writer/],
    ['the second of another writer', other.write(2), /another writer/],
    ['changed', texts[1].replace('"step":1', '"step":7'), /checksum/],
    ['cut short', texts[1].slice(0, -1), /cut short/],
    ['whole', stringify(1), /with parse/],
    ['null', 'null', /checksum/],
    ['no text', undefined, /not a string/],
  ])('%s', (_, text, message) => {
    const reader = createReader();
    reader.read(texts[0]);
    expect(faultOf(() => reader.read(text)).message).toMatch(message);
    expect(reader.read(`\uFEFF${texts[1]}\r\n`)).toEqual({ step: 1 });
  });

  test('parse names the function for it', () => {
    expect(faultOf(() => parse(texts[0])).message).toMatch(/createReader/);
  });

  const splice = (base, splices, more) => ({ value: { $: 'Splice', base, splices, ...more } });
  const history = { $: 'UndoHistory', past: [], present: 1, future: [] };

  test.each([
    [{ $equimapStream: 2 }, /format 2.*Upgrade/],
    [{ value: 1, novelty: 1 }, /novelty/],
    [{ shared: [[1]], value: { $: 1 } }, /shared\[1]/],
    [{ value: 1, forget: [0, 1e15] }, /to forget/],
    [splice([1], [[0, 2, []]]), /within 1 parts/],
    [splice({ a: 1 }, [[0, 1, []]]), /value after each key/],
    [splice({ $: 'Set', entries: [1] }, [[0, 0, [1]]]), /comes twice/],
    [splice(history, [], { at: 1 }), /index of a state/],
    [splice(1, []), /as the base/],
  ])('with a right checksum: %j', (fields, message) => {
    const reader = createReader();
    expect(faultOf(() => reader.read(withSum(fields))).message).toMatch(message);
    expect(reader.read(withSum({ shared: [['é😀']], value: { $: 0 } }))).toEqual(['é😀']);
  });

  test('one that splices a large array again and again', () => {
    const value = range(20, () => splice({ $: 0 }, []).value);
    const text = withSum({ shared: [range(1000)], value });
    expect(faultOf(() => createReader({ maxLength: 9000 }).read(text)).message).toMatch(/copies/);
  });
});
