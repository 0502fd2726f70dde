// Random strategies, each with an arbitrary of values that fit it.

import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { anyValue, primitive } from './values.js';

export class Box {
  constructor(content, note) {
    this.content = content;
    this.note = note;
  }
}

const bit = fc.integer({ min: 0, max: 1 });
const few = (item) => fc.array(item, { maxLength: 3 });
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const boxed = (value) => fc.tuple(value, bit).map(([content, note]) => new Box(content, note));
const contentOf = (box) => box.content;

const parity = Eq.custom({
  name: 'parity',
  equals: (a, b) => a.n % 2 === b.n % 2,
  hash: () => 0,
  snapshot: ({ n }) => ({ n }),
  compare: (a, b) => (a.n % 2) - (b.n % 2),
});

const leaves = fc.constantFrom(
  { equiv: Eq.structural, value: anyValue },
  { equiv: Eq.deep(), value: fc.oneof(anyValue, boxed(anyValue)) },
  { equiv: Eq.identity, value: primitive },
  { equiv: Eq.sameValue, value: fc.constantFrom(0, -0, NaN, 1) },
  { equiv: Eq.string, value: fc.constantFrom('', 'a', 'A') },
  { equiv: Eq.number, value: fc.constantFrom(0, -0, NaN, 1.5) },
  { equiv: Eq.bigint, value: fc.constantFrom(0n, 2n ** 70n) },
  { equiv: Eq.boolean, value: fc.boolean() },
  { equiv: Eq.date, value: fc.constantFrom(0, 1, NaN).map((time) => new Date(time)) },
  { equiv: Eq.bytes, value: few(bit).map((list) => Uint8Array.from(list)) },
  { equiv: Eq.caseInsensitive, value: fc.constantFrom('ss', 'SS', 'ß', 'é', 'E\u0301', 'e') },
  { equiv: Eq.pick('a'), value: record({ a: anyValue, b: bit }) },
  { equiv: Eq.omit('b'), value: record({ a: anyValue, b: bit }) },
  { equiv: parity, value: record({ n: fc.nat(3) }) },
);

const combinators = [
  (a) => ({ equiv: Eq.array(a.equiv), value: few(a.value) }),
  (a) => ({ equiv: Eq.unordered(a.equiv), value: few(a.value) }),
  (a) => ({ equiv: Eq.reverse(a.equiv), value: a.value }),
  (a) => ({ equiv: Eq.lazy(() => a.equiv), value: a.value }),
  (a) => ({ equiv: Eq.by(contentOf, a.equiv), value: boxed(a.value) }),
  (a) => ({ equiv: Eq.struct({ content: a.equiv }), value: boxed(a.value) }),
  (a) => ({ equiv: Eq.structural, value: a.value.map((value) => Eq.wrap(value, a.equiv)) }),
  (a) => ({ equiv: Eq.all(a.equiv, Eq.deep()), value: a.value }),
  (a) => ({
    equiv: Eq.record(a.equiv),
    value: few(fc.tuple(fc.constantFrom('p', 'q'), a.value)).map(Object.fromEntries),
  }),
  (a) => ({
    equiv: Eq.nullable(a.equiv, { nulls: 'last' }),
    value: fc.oneof(fc.constantFrom(null, undefined), a.value),
  }),
  (a, b) => ({ equiv: Eq.tuple(a.equiv, b.equiv), value: fc.tuple(a.value, b.value) }),
  (a, b) => ({
    equiv: Eq.struct({ a: a.equiv, b: b.equiv }),
    value: record({ a: a.value, b: b.value, extra: bit }),
  }),
  (a, b) => ({
    equiv: Eq.all(Eq.struct({ a: a.equiv }), Eq.struct({ b: b.equiv })),
    value: record({ a: a.value, b: b.value }),
  }),
  (a, b) => ({
    equiv: Eq.variant('type', { one: Eq.struct({ a: a.equiv }), two: Eq.by(contentOf, b.equiv) }),
    value: fc.oneof(
      record({ type: fc.constant('one'), a: a.value }),
      record({ type: fc.constant('two'), content: b.value }),
    ),
  }),
  (a, b) => ({
    equiv: Eq.deep({
      ignore: ['**.note'],
      paths: { 'list[*].content': a.equiv, other: b.equiv },
      unorderedArrays: ['list'],
    }),
    value: record({ list: few(boxed(a.value)), other: b.value }),
  }),
  (a) => ({
    equiv: Eq.deep({
      types: [Eq.forClass(Box, Eq.by(contentOf, a.equiv))],
      ignore: [(_, path) => path === 'skipped'],
      ignoreUndefined: true,
    }),
    value: record({ box: boxed(a.value), maybe: fc.constantFrom(undefined, 1), skipped: bit }),
  }),
];

/** `{ equiv, value }`, where `value` is an arbitrary of values that fit `equiv`. */
export const { strategyCases } = fc.letrec((tie) => ({
  strategyCases: fc.oneof({ maxDepth: 3, depthIdentifier: 'strategy' }, leaves, {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...combinators), tie('strategyCases'), tie('strategyCases'))
      .map(([combine, a, b]) => combine(a, b)),
  }),
}));
