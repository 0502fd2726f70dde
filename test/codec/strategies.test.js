import { ValueMap, ValueSet } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { SortedSet } from 'equimap/sorted';
import { view } from 'equimap/views';
import { describe, expect, test } from 'vitest';
import { copy, faultOf, Money, range } from './support.js';

const written = (equiv, strategies) =>
  JSON.parse(stringify(SortedSet.empty(equiv), { strategies })).strategies[0];
const byId = Eq.by((user) => user.id);

test.each(
  [
    ...[Eq.structural, Eq.identity, Eq.sameValue, Eq.string, Eq.number, Eq.bigint, Eq.boolean],
    ...[Eq.date, Eq.bytes, Eq.caseInsensitive, Eq.tuple(), Eq.struct({}), Eq.omit(), Eq.deep()],
    Eq.struct({ y: Eq.number, x: Eq.array(Eq.date), ['__proto__']: Eq.bytes, $: Eq.string }),
    Eq.tuple(Eq.unordered(Eq.string), Eq.record(Eq.bigint)),
    Eq.all(Eq.pick('id', 0), Eq.reverse(Eq.omit('at'))),
    Eq.nullable(Eq.nullable(Eq.string), { nulls: 'last' }),
    Eq.variant('type', { square: Eq.pick('side'), circle: Eq.struct({ r: Eq.number }) }),
    Eq.deep({ classes: 'shape', ignore: ['**.etag'], getters: true, ignoreUndefined: true }),
    Eq.deep({ paths: { 'b.c': Eq.caseInsensitive, a: Eq.deep() }, unorderedArrays: ['tags'] }),
  ].map((equiv) => [equiv.name, equiv]),
)('%s needs no name', (_, equiv) => {
  expect(Eq.same(copy(ValueSet.empty(equiv)).equiv, equiv)).toBe(true);
});

test.each(
  [
    byId,
    Eq.lazy(() => Eq.string),
    Eq.ordering(new Intl.Collator('sv')),
    Eq.custom({ equals: Object.is, hash: Number, compare: (a, b) => a - b, snapshot: Number }),
    Eq.deep({ ignore: [(field) => field === 'id'] }),
    Eq.deep({ types: [Eq.forClass(Money, Eq.identity)] }),
    Eq.pick(Symbol('id')),
    Eq.struct({ [Symbol('id')]: Eq.number }),
  ].map((equiv) => [equiv.name, equiv]),
)('%s goes by its name', (_, mine) => {
  const set = SortedSet.empty(mine);
  expect(faultOf(() => stringify(set)).message).toMatch(/a name/);
  const text = stringify(set, { strategies: { mine } });
  expect(parse(text, { strategies: { mine } }).equiv).toBe(mine);
  expect(faultOf(() => parse(text))).toMatchObject({
    path: 'strategies[0]',
    message: expect.stringContaining('"mine" is unknown'),
  });
});

test('only the part that holds a function needs a name', () => {
  const pair = Eq.struct({ user: byId, at: Eq.date });
  expect(written(pair, { byId })).toEqual(['struct', ['user', ['named', 'byId']], ['at', 'date']]);
  expect(written(pair, { byId, pair })).toEqual(['named', 'pair']);
  expect(Eq.same(copy(ValueSet.empty(pair), { strategies: { byId } }).equiv, pair)).toBe(true);
});

test('a built-in strategy goes by its description even when it has a name', () => {
  expect(written(Eq.array(Eq.number), { path: Eq.array(Eq.number) })).toEqual(['array', 'number']);
});

test('keys that are equal under the strategy of the reader are refused, not dropped', () => {
  const mine = Eq.by(String);
  const text = stringify(ValueSet.from(['a', 'A'], mine), { strategies: { mine } });
  const fault = faultOf(() => parse(text, { strategies: { mine: Eq.caseInsensitive } }));
  expect(fault.message).toMatch(/comes twice/);
});

test("a view's sorted result is written only if it can be read", () => {
  const sorted = view((map) => map).sortBy(String, Eq.reverse(Eq.string));
  const letters = ValueMap.from(['a', 'b'].entries());
  expect([...copy(sorted(letters))]).toEqual([...sorted(letters)]);

  const noOrder = Eq.custom({ equals: Object.is, hash: Number, snapshot: Number });
  const result = sorted(ValueMap.from(letters, noOrder));
  const fault = faultOf(() => stringify({ result }, { strategies: { noOrder } }));
  expect([fault.path, fault.message]).toEqual(['result', expect.stringMatching(/has no order/)]);
});

describe.each([Eq.data, Eq.deep({ toJSON: true })])('a key with toJSON under $name', (equiv) => {
  class Price {
    #text;
    constructor(text) {
      this.#text = text;
    }
    toJSON() {
      return this.#text;
    }
  }
  const set = ValueSet.from([{ price: new Price('9.9') }], equiv);

  test('needs its class registered', () => {
    expect(faultOf(() => stringify(set)).message).toMatch(/Price, whose class is not registered/);
  });

  test('is found again if decode restores what toJSON gives', () => {
    const decode = (text) => new Price(text);
    const classes = { Price: { type: Price, encode: (price) => price.toJSON(), decode } };
    expect(copy(set, { classes }).has({ price: new Price('9.9') })).toBe(true);
  });
});

test('a strategy too deep to read is not written', () => {
  const deepest = range(31).reduce((inner) => Eq.array(inner), Eq.number);
  expect(Eq.same(copy(ValueSet.empty(deepest)).equiv, deepest)).toBe(true);
  expect(faultOf(() => stringify(ValueSet.empty(Eq.array(deepest)))).message).toMatch(/32 levels/);
});
