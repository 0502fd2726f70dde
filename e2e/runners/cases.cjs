// The tests that every runner runs. Those whose names begin with "fails" are meant to.
const { runInNewContext } = require('node:vm');
const { ValueMap, ValueSet } = require('equimap');
const Eq = require('equimap/equiv');
const { OrderedMap, OrderedSet } = require('equimap/ordered');
const { SortedMap, SortedSet } = require('equimap/sorted');
const { assertEquivalent, closeTo } = require('equimap/testing');

const range = (length, from = 0) => Array.from({ length }, (_, n) => from + n);

class Keyed {
  #n;
  constructor(n) {
    this.#n = n;
  }
  [Eq.key]() {
    return this.#n;
  }
}

class Written {
  #n;
  constructor(n) {
    this.#n = n;
  }
  toJSON() {
    return this.#n;
  }
}

module.exports = function define(test, expect, timers) {
  const actual = { id: 1, at: new Date(), tags: new Set(['a']), total: 10.5 };
  const expected = { id: 2, at: expect.any(Date), tags: new Set(['a']), total: 10 };
  const within = (tolerance) => ({ ignore: ['id'], paths: { total: closeTo(tolerance) } });

  test('passes: toBeEquivalent', async () => {
    expect(actual).toBeEquivalent(expected, within(1));
    expect(actual).not.toBeEquivalent(expected, within(0.01));
    await expect(Promise.resolve(actual)).resolves.toBeEquivalent({ id: 1 }, { partial: true });
    assertEquivalent({ ...actual }, expected, within(1));
  });
  test('passes: parts of asymmetric matchers', () => {
    const makers = [
      (n) => new Set([n]),
      (n) => new Map([['a', n]]),
      (n) => Uint8Array.of(n).buffer,
      (n) => new URLSearchParams({ n }),
      (n) => ValueSet.of(n),
      (n) => new Keyed(n),
      (n) => new Written(n),
      (n) => new Set([new Keyed(n)]),
      (n) => ValueMap.from([[0, new Written(n)]]),
      (n) => new Set([{ n: 1 }, { n }, { n: 2 }]),
      (n) => new Map([1, n, 2].map((value) => [{}, value])),
      (n) => new Set([...range(20), n].map((id) => ({ id }))),
      (n) => {
        const owner = { n };
        return Object.assign(owner, { peers: new Set([owner]) }).peers;
      },
    ];
    for (const make of makers) {
      const value = { s: make(1), list: [{ s: make(1) }] };
      const expectations = (s) => [
        expect.objectContaining({ s }),
        { ...value, list: expect.arrayContaining([{ s }]) },
        expect.objectContaining({ list: expect.arrayContaining([expect.objectContaining({ s })]) }),
      ];
      for (const right of expectations(make(1))) expect(value).toBeEquivalent(right);
      for (const wrong of expectations(make(2))) {
        expect(value).not.toBeEquivalent(wrong);
        expect(() => assertEquivalent(value, wrong)).toThrow('1 difference');
      }
      expect(value).toBeEquivalent(expect.not.objectContaining({ s: make(2) }));
    }
    const holding = (...members) => expect.objectContaining({ s: new Set(members) });
    expect({ s: new Set([1, 2]) }).toBeEquivalent(holding(expect.any(Number), 1));
    expect({ s: new Set([1, 2]) }).not.toBeEquivalent(holding(expect.any(Number), 'two'));
  });
  test('passes: registered testers', () => {
    expect.addEqualityTesters([
      (a, b) => ((a?.mm && b?.cm) || (a?.cm && b?.mm) ? true : undefined),
    ]);
    expect({ size: { mm: 10 } }).toBeEquivalent(expect.objectContaining({ size: { cm: 1 } }));
  });
  test('passes: an error of the runtime', () => {
    const thrown = runInNewContext('new RangeError("too far")');
    expect(thrown).toBeEquivalent(new RangeError('too far'));
    expect(thrown).not.toBeEquivalent(new TypeError('too far'));
  });
  test('passes: a date from fake timers', () => {
    timers.useFakeTimers();
    const date = new Date(5);
    timers.useRealTimers();
    expect(date).toBeEquivalent(new Date(5));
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
