// What each file in samples/ holds. The files are never written again: every release must open them.

import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import { classes, Money, range } from './support.js';

const byId = Eq.by((user) => user.id);
export const options = { strategies: { byId }, classes };

function kinds() {
  const twice = { note: 'x'.repeat(300) };
  return {
    primitives: [undefined, null, true, 1.5, -0, NaN, Infinity, -Infinity, 'é😀\r\n\ud800'],
    bigints: [-12n, 2n ** 400n],
    symbol: Symbol.for('sample'),
    dates: [new Date(Date.UTC(2024, 1, 29, 12)), new Date(NaN)],
    texts: [/a\/b/gi, new URL('https://example.com/?a=1'), new URLSearchParams('a=1&b=%20')],
    boxes: [true, 1, 1n, 'a', Symbol.for('sample')].map(Object),
    buffers: [Uint8Array.of(1, 255).buffer, new DataView(Uint8Array.of(1, 2, 3).buffer, 1)],
    bytes: [Int8Array, Uint8Array, Uint8ClampedArray].map((Type) => Type.of(1, -2)),
    integers: [Int16Array, Uint16Array, Int32Array, Uint32Array].map((Type) => Type.of(1, -2)),
    floats: [Float32Array, Float64Array].map((Type) => Type.of(0.5, -2)),
    longs: [BigInt64Array, BigUint64Array].map((Type) => Type.of(1n, -2n)),
    natives: new Map([[{ x: 1 }, new Set([1, [2]])]]),
    lookalikes: [{ $: 0 }, { $equimap: 1 }, { ['__proto__']: 1 }, { [Symbol.for('sample')]: 1 }],
    wrapped: Eq.wrap('Ann', Eq.caseInsensitive),
    instance: new Money(250),
    shared: [twice, twice, twice.note],
  };
}

function strategies() {
  const point = Eq.struct({ y: Eq.number, x: Eq.number });
  return [
    [Eq.tuple(Eq.string, Eq.bigint, Eq.boolean), ['a', 1n, true]],
    [Eq.tuple(Eq.identity, Eq.sameValue, Eq.structural), [1, -0, [2]]],
    [Eq.array(Eq.date), [new Date(0)]],
    [Eq.unordered(Eq.bytes), [Uint8Array.of(1)]],
    [Eq.record(Eq.nullable(Eq.caseInsensitive)), { a: 'A', b: null }],
    [Eq.nullable(Eq.reverse(point), { nulls: 'last' }), null, { x: 2, y: 1 }, { x: 1, y: 2 }],
    [Eq.all(Eq.pick('id'), Eq.omit('at')), { id: 1, at: 2 }],
    [Eq.variant('type', { point, user: byId }), { type: 'user', id: 1 }],
    [Eq.deep(), { a: 1 }],
    [Eq.deep({ ignore: ['**.etag'], paths: { name: Eq.caseInsensitive } }), { name: 'A', etag: 1 }],
    [
      Eq.deep({ classes: 'shape', getters: true, unorderedArrays: true, ignoreUndefined: true }),
      [],
    ],
  ].map(([equiv, ...keys]) => SortedSet.from(keys, equiv));
}

function versions() {
  const keys = range(70, (i) => `k${i}`);
  const maps = [ValueMap, SortedMap, OrderedMap].map((Class) => {
    const first = Class.from(
      keys.map((key) => [key, 0]),
      Eq.caseInsensitive,
    ).delete('k3');
    const second = first.set('k1', -0).delete('k2').set('K2', 1);
    return UndoHistory.of(first, { limit: 5 }).push(second).push(second.set('new', 2)).undo();
  });
  const newestFirst = [ValueSet, SortedSet, OrderedSet].map((Class) => {
    const first = Class.from(keys);
    return [first.delete('k5').delete('k6').add('new'), first];
  });
  return { maps, newestFirst };
}

function plain() {
  return { state: { seen: ValueSet.of([1, 2]), at: new Date(0), gone: undefined }, version: 0 };
}

/** The value of each file. Those with `plain` in their name were written by `replacer`. */
export const SAMPLES = {
  'v1-kinds.json': kinds,
  'v1-strategies.json': strategies,
  'v1-versions.json': versions,
  'v1-plain.json': plain,
};
