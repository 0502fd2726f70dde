import * as Eq from 'equimap/equiv';
import 'equimap/vitest';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, expect, test } from 'vitest';
import { families, pairsOf, range } from '../support/families.js';

test('toBeEquivalent passes and fails as differences says, and .not the other way', () => {
  expect({ id: 1, n: 1 }).toBeEquivalent({ id: 2, n: 1 }, { ignore: ['id'] });
  expect({ id: 1 }).not.toBeEquivalent({ id: 2 });
  expect([{ name: 'ANN' }]).toEqual([{ name: expect.toBeEquivalent('ann', Eq.caseInsensitive) }]);
  expect(() => expect({ id: 1 }).toBeEquivalent({ id: 2 })).toThrow(
    '1 difference\n  id   expected 2, got 1',
  );
  expect(() => expect([1]).not.toBeEquivalent([1])).toThrow(
    'expected a difference, but [1] is equivalent to [1]',
  );
});

describe.each(families)('$name collections', ({ name, Map, Set }) => {
  const direct = Map.from(pairsOf(range(200)));
  const edited = Map.from(pairsOf(range(300, -100))).deleteAll(range(100, -100));

  test('toEqual goes by entries, whatever the history', () => {
    expect(edited).toEqual(direct);
    expect({ edited }).toStrictEqual({ edited: direct });
    expect(edited.set(7, -1)).not.toEqual(direct);
    expect(edited.delete(7).set(-1, 7)).not.toEqual(direct);
  });

  test('keys go by the strategy, and values by the runner', () => {
    const users = (key, value) => Map.from([[key, value]], Eq.caseInsensitive);
    expect(users('ANN', { id: 1, nick: undefined })).toEqual(
      users('ann', { id: expect.any(Number) }),
    );
    expect(users('ann', { nick: undefined })).not.toStrictEqual(users('ann', {}));
    expect(Set.from(['a'], Eq.string)).not.toEqual(Set.from(['a']));
    expect(Set.from([])).not.toEqual(Map.from([]));
    expect(Set.from([1])).not.toEqual([1]);
  });

  test('a cycle through a map ends', () => {
    const owner = (n) => {
      const object = {};
      return Object.assign(object, { map: Map.from([['owner', object]]), n }).map;
    };
    expect(owner(1)).toEqual(owner(1));
    expect(owner(1)).not.toEqual(owner(2));
  });

  test('node:assert tells different entries apart, and accepts those built alike', () => {
    assert.deepEqual(Map.from(pairsOf(range(200))), direct);
    assert.notDeepEqual(direct.set(7, -1), direct);
    assert.notDeepEqual(Set.from([new Date(0)]), Set.from([new Date(1)]));
    assert.notDeepEqual(Set.from(['a'], Eq.string), Set.from(['a']));
  });

  test('node:assert sees the history of all but the hashed collections', () => {
    (name === 'Value' ? assert.deepEqual : assert.notDeepEqual)(edited, direct);
  });
});

test.each([
  ['hashed sets of any size', families[0], 500],
  ['sorted sets that never held more than 32', families[1], 32],
])('node:assert agrees with equals on %s', (_, { Set }, limit) => {
  const keys = fc.array(fc.nat(limit - 1), { maxLength: limit, size: 'max' });
  fc.assert(
    fc.property(keys, keys, (added, deleted) => {
      const edited = added.reduce((set, key) => set.add(key), Set.from([])).deleteAll(deleted);
      assert.deepEqual(edited, Set.from([...edited].reverse()));
      assert.notDeepEqual(edited, edited.toggle(0));
    }),
  );
});

test('a matcher is asked even where the strategy would find its fields equal', () => {
  expect({}).not.toBeEquivalent(expect.any(Number), Eq.pick('nick'));
  expect([{}]).not.toBeEquivalent([expect.any(Number)], Eq.array(Eq.pick('nick')));
  const paths = { user: Eq.pick('nick') };
  expect({ user: {} }).not.toBeEquivalent({ user: expect.any(Number) }, { paths });
  expect({ user: {} }).toBeEquivalent({ user: expect.any(Object) }, { paths });
});

test('a matcher written by hand can pass the testers on', () => {
  const holding = (s) => ({
    asymmetricMatch: (actual, testers) =>
      expect.objectContaining({ s }).asymmetricMatch(actual, testers),
  });
  expect({ s: new Set([1]) }).toBeEquivalent(holding(new Set([1])));
  expect({ s: new Set([1]) }).not.toBeEquivalent(holding(new Set([2])));
});

test('the runner keeps only its own testers, also after a matcher that throws', () => {
  const registered = () => [...expect.anything().getMatcherContext().customTesters];
  const before = registered();
  expect(1).not.toBeEquivalent({ asymmetricMatch: () => JSON.parse('') });
  expect(registered()).toEqual(before);
});

test('inside an asymmetric matcher, each link of a chain is asked for its key once', () => {
  let calls = 0;
  class Link {
    constructor(next) {
      this.next = next;
    }
    [Eq.key]() {
      calls++;
      return [this.next];
    }
  }
  const chain = () => range(16).reduce((next) => new Link(next), null);
  expect({ head: chain() }).toBeEquivalent(expect.objectContaining({ head: chain() }));
  expect(calls).toBe(32);
});
