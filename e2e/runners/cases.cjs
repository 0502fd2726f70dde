// The tests that both runners run. Those whose names begin with "fails" are meant to.
const { ValueMap, ValueSet } = require('equimap');
const Eq = require('equimap/equiv');
const { OrderedMap, OrderedSet } = require('equimap/ordered');
const { SortedMap, SortedSet } = require('equimap/sorted');
const { assertEquivalent, closeTo } = require('equimap/testing');

const range = (length, from = 0) => Array.from({ length }, (_, n) => from + n);

module.exports = function define(test, expect) {
  const actual = { id: 1, at: new Date(), tags: new Set(['a']), total: 10.5 };
  const expected = { id: 2, at: expect.any(Date), tags: new Set(['a']), total: 10 };
  const within = (tolerance) => ({ ignore: ['id'], paths: { total: closeTo(tolerance) } });

  test('passes: toBeEquivalent', async () => {
    expect(actual).toBeEquivalent(expected, within(1));
    expect(actual).not.toBeEquivalent(expected, within(0.01));
    await expect(Promise.resolve(actual)).resolves.toBeEquivalent({ id: 1 }, { partial: true });
    assertEquivalent({ ...actual }, expected, within(1));
  });
  test('fails: toBeEquivalent', () => expect(actual).toBeEquivalent(expected, within(0.01)));
  test('fails: not', () => expect({ id: 1 }).not.toBeEquivalent({ id: 1 }));
  test('fails: assertEquivalent', () => assertEquivalent({ id: 1 }, { id: 2 }));
  test('fails: at', () => expect({ at: new Date(0) }).toBeEquivalent({ at: expect.any(Number) }));
  test('fails: huge', () => {
    const chain = range(100_000).reduce((next) => ({ next }), null);
    assertEquivalent([chain, ...range(100_000)], []);
  });
  test('fails: nested', () => {
    const scores = (n) => ({ scores: ValueMap.from([['ann', n]]) });
    expect(scores(1)).toEqual(scores(2));
  });

  for (const type of [ValueMap, SortedMap, OrderedMap, ValueSet, SortedSet, OrderedSet]) {
    const isMap = type.name.endsWith('Map');
    const of = (keys, equiv) => type.from(isMap ? keys.map((key) => [key, 0]) : keys, equiv);

    test(`passes: ${type.name}`, () => {
      expect(of(range(300, -100)).deleteAll(range(100, -100))).toStrictEqual(of(range(200)));
      expect([of(['ANN'], Eq.caseInsensitive)]).toEqual([of(['ann'], Eq.caseInsensitive)]);
      expect(of(['a'], Eq.string)).not.toEqual(of(['a']));
      expect(of([new Date(0)])).not.toEqual(of([new Date(1)]));
      expect({ a: of([1]), b: 1 }).toMatchObject({ a: of([1]) });
      expect({ a: of([1, 2]) }).not.toMatchObject({ a: of([1]) });
      expect(of([1])).toEqual(expect.any(type));
      if (!isMap) return;
      const holding = (value) => of([]).set(1, value);
      expect(holding({ id: 1, nick: undefined })).toEqual(holding({ id: expect.any(Number) }));
      expect(holding({ nick: undefined })).not.toStrictEqual(holding({}));
    });
    test(`fails: ${type.name}`, () => {
      expect(of([{ name: 'Ann' }, new Date(0), 'pear'])).toEqual(
        of([{ name: 'Ann' }, new Date(0), 'plum']),
      );
    });
  }
};
