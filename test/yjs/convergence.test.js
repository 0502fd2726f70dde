import fc from 'fast-check';
import { expect, test } from 'vitest';
import { equals } from 'equimap';
import { produce } from 'equimap/nested';
import * as Y from 'yjs';
import { card, EDITS, nodesOf, options } from './edits.js';
import { client, clients, meet, reload, send } from './support.js';

const numRuns = Number(process.env.RUNS ?? 40);
const small = fc.nat(99);
const who = fc.nat(2);

/** Edits of a few fields, so that they often meet. */
const edits = fc
  .subarray([...new Set(EDITS.map(([field]) => field))], { minLength: 1, maxLength: 2 })
  .map((fields) => EDITS.filter(([field]) => fields.includes(field)).map(([, edit]) => edit));
const strokes = fc.array(fc.tuple(small, small, small, small), { minLength: 1, maxLength: 3 });

const recipeOf = (edits, strokes) => (draft) => {
  for (const [which, ...numbers] of strokes) edits[which % edits.length](draft, ...numbers);
};

/** Leaves out rounding, as a counter is the sum of its shares, and the order of fields. */
const rounded = (state) =>
  JSON.stringify(state, (key, value) => {
    if (key === 'likes') return Math.round(value * 10);
    if (value instanceof Map || value instanceof Set) return [...value];
    if (value?.constructor === Object)
      return Object.fromEntries(Object.entries(value).sort(byName));
    return typeof value === 'bigint' ? `${value}` : value;
  });
const byName = ([a], [b]) => (a < b ? -1 : 1);

function expectEqual(a, b) {
  if (!equals(a, b)) expect(a).toStrictEqual(b);
  expect(equals(a, b)).toBe(true);
  expect([...a.native.keys()]).toEqual([...b.native.keys()]);
}

function expectWhole({ cards, columns, lanes, rows, tree }) {
  const placed = Object.values(columns).flatMap((list) => list.toArray());
  for (const each of [
    ...cards.values(),
    ...placed,
    ...rows,
    ...lanes.flatMap((l) => [...l.values()]),
  ]) {
    expect(Object.keys(each).sort()).toEqual(Object.keys(card(0)).sort());
  }
  for (const items of [placed, rows, nodesOf(tree)]) {
    expect(new Set(items.map(({ id }) => id)).size).toBe(items.length);
  }
}

const step = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom('update', 'setState'), who, strokes) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('undo', 'undo', 'redo'), who) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('send'), who, who) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('replay'), who, small) },
);

test('three documents end equal, and equal to a fresh binding', () => {
  fc.assert(
    fc.property(edits, fc.array(step, { maxLength: 40, size: 'max' }), (edits, steps) => {
      const all = clients(3, options);
      const updates = [];
      for (const { doc } of all)
        doc.on('update', (update, _, __, { local }) => local && updates.push(update));
      for (const [action, index, detail] of steps) {
        const one = all[index];
        if (action === 'update') one.update(recipeOf(edits, detail));
        else if (action === 'setState')
          one.setState(produce(one.getState(), recipeOf(edits, detail)));
        else if (action === 'send') send(all[detail], one);
        else if (action === 'replay') replay(one, updates[detail % updates.length]);
        else one[action]();
      }
      meet(...all);
      const fresh = reload(all[0], options);
      for (const one of all) expectEqual(one.getState(), fresh.getState());
      expect([...all, fresh].flatMap(({ errors }) => errors)).toEqual([]);
      expectWhole(fresh.getState());
    }),
    { numRuns },
  );
});

/** An update that comes early, late or again. */
function replay({ doc }, update) {
  if (update) Y.applyUpdate(doc, update);
}

test('alone, a binding is produce with an undo stack, and another follows each step', () => {
  const step = fc.oneof(strokes, strokes, fc.constantFrom('undo', 'undo', 'redo'));
  fc.assert(
    fc.property(edits, fc.array(step, { maxLength: 20, size: 'max' }), (edits, steps) => {
      const [writer, reader] = [client(1, options), client(2, options)];
      let written = 0;
      writer.doc.on('update', (update) => Y.applyUpdate(reader.doc, update, written++));
      let model = options.initial;
      const stacks = { undo: [], redo: [] };
      for (const step of steps) {
        if (typeof step === 'string') {
          writer[step]();
          if (stacks[step].length === 0) continue;
          stacks[step === 'undo' ? 'redo' : 'undo'].push(model);
          model = stacks[step].pop();
        } else {
          const [last, count] = [model, written];
          model = produce(model, recipeOf(edits, step));
          writer.update(recipeOf(edits, step));
          if (written > count) Object.assign(stacks, { undo: [...stacks.undo, last], redo: [] });
        }
        expect(rounded(writer.getState())).toBe(rounded(model));
        expectEqual(reader.getState(), writer.getState());
      }
      expect([...writer.errors, ...reader.errors, ...writer.losses, ...reader.losses]).toEqual([]);
    }),
    { numRuns },
  );
});
