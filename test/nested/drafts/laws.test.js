import fc from 'fast-check';
import { enableMapSet, Immer } from 'immer';
import { expect, test } from 'vitest';
import { current, freezeDeep, isDraft, produce } from 'equimap/nested';
import { pathsIn, SEQUENCES, SETS, TABLES } from '../support.js';
import { build, makersOf, perform, programsOver } from './recipes.js';

const makers = makersOf(TABLES, SEQUENCES, SETS);
const anyProgram = programsOver(Object.keys(makers));
const runs = { numRuns: 300 };

/** Each of our kinds as the native value that it behaves like, marked with its name. */
const marked = (kinds, make) =>
  Object.fromEntries(
    Object.keys(kinds).map((type) => [type, (parts) => Object.assign(make(parts), { type })]),
  );
const models = makersOf(
  { ...marked(TABLES, TABLES.Map), object: TABLES.object },
  marked(SEQUENCES, SEQUENCES.array),
  marked(SETS, SETS.Set),
);

/** A value or its model as nested arrays, in order where order counts. */
function outline(value) {
  if (typeof value !== 'object' || value === null) return value;
  expect(isDraft(value)).toBe(false);
  const type = value.type ?? value[Symbol.toStringTag] ?? (value.splice ? 'array' : 'object');
  const parts = type === 'object' ? Object.entries(value) : [...value];
  if (/^(object|(Value|Sorted)(Map|Set))$/.test(type)) parts.sort((a, b) => (a[0] < b[0] ? -1 : 1));
  return [
    type,
    parts.map((part) => (type in TABLES ? [part[0], outline(part[1])] : outline(part))),
  ];
}

test('on plain data, a recipe gives what it gives in Immer', () => {
  enableMapSet();
  const immer = new Immer({ autoFreeze: false });
  fc.assert(
    fc.property(programsOver(['object', 'array', 'Map', 'Set']), ([plan, steps]) => {
      const base = build(plan, makers);
      const recipe = (draft) => perform(draft, steps, makers);
      const [ours, theirs] = [produce(base, recipe), immer.produce(base, recipe)];
      expect(outline(ours)).toEqual(outline(theirs));
      // It shares with the old state all that Immer's result does.
      const old = new Set(pathsIn(base).map(([, part]) => part));
      const ourParts = new Set(pathsIn(ours).map(([, part]) => part));
      for (const [, part] of pathsIn(theirs)) {
        if (old.has(part)) expect(ourParts.has(part)).toBe(true);
      }
    }),
    runs,
  );
});

test('through every kind, a recipe gives what mutating a model gives, and so does current', () => {
  fc.assert(
    fc.property(anyProgram, ([plan, steps]) => {
      const model = build(plan, models);
      const expected = [];
      perform(model, steps, models, (part) => expected.push(outline(part)));

      // A write to the frozen base would throw.
      const base = freezeDeep(build(plan, makers));
      const seen = [];
      const next = produce(base, (draft) => {
        perform(draft, steps, makers, (part) => seen.push(current(part)));
      });
      expect(outline(next)).toEqual(outline(model));
      expect(seen.map(outline)).toEqual(expected);
    }),
    runs,
  );
});

test('a recipe that reads everything gives the same state', () => {
  const readAll = (part) => {
    if (!isDraft(part)) return;
    for (const child of part.values?.() ?? Object.values(part)) readAll(child);
  };
  fc.assert(
    fc.property(anyProgram, ([plan]) => {
      const base = build(plan, makers);
      expect(produce(base, readAll)).toBe(base);
    }),
  );
});

test('a recipe that throws leaves the state as it was', () => {
  fc.assert(
    fc.property(anyProgram, ([plan, steps]) => {
      const base = build(plan, makers);
      const recipe = (draft) => {
        perform(draft, steps, makers);
        throw new RangeError('halfway');
      };
      expect(() => produce(base, recipe)).toThrow('halfway');
      expect(outline(base)).toEqual(outline(build(plan, makers)));
    }),
  );
});
