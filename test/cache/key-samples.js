// Key strings are a stored format. Add samples here, and never change one.

import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';

const shape = Eq.variant('type', { circle: Eq.pick('r'), square: Eq.omit('id') });
const deep = Eq.deep({
  ignore: ['id', 'list[0]'],
  paths: { name: Eq.caseInsensitive },
  unorderedArrays: ['tags'],
  ignoreUndefined: true,
});

// prettier-ignore
export const samples = [
  [[undefined, null, true, false], '[undefined,null,true,false]'],
  [[0, -0, -1.5, 1e21, 1e-7, NaN, -Infinity, -12n], '[0,0,-1.5,1e+21,1e-7,NaN,-Infinity,-12n]'],
  ['a"\\\n\0é😀\ud800', '"a\\"\\\\\\n\\u0000é😀\\ud800"'],
  [[Symbol.for('a'), Symbol.iterator], '[Symbol.for("a"),Symbol.iterator]'],
  [[[], {}, Array(1)], '[[],{},[undefined]]'],
  [{ ä: 1, z: 2, Z: 3, 10: 4, 9: 5 }, '{"10":4,"9":5,"Z":3,"z":2,"ä":1}'],
  [{ a: 1, 'a b': 2, [Symbol.for('s')]: 3 }, '{"a b":2,"a":1,[Symbol.for("s")]:3}'],
  [JSON.parse('{"toString":2,"__proto__":1}'), '{"__proto__":1,"toString":2}'],
  [[new Date(86_400_000), new Date(NaN)], '[Date(86400000),Date(NaN)]'],
  [/a\/b/gi, 'RegExp("gi/a\\\\/b")'],
  [new URL('HTTPS://Example.com'), 'URL("https://example.com/")'],
  [new URLSearchParams({ b: '1 2', a: '' }), 'URLSearchParams("b=1+2&a=")'],
  [[1, '1', 1n, true].map(Object), '[Number(1),String("1"),BigInt(1n),Boolean(true)]'],
  [Object(Symbol.for('a')), 'Symbol(Symbol.for("a"))'],
  [Uint8Array.of(1, 255).buffer, 'ArrayBuffer([1,255])'],
  [new DataView(Uint8Array.of(1, 2).buffer, 1), 'DataView([2])'],
  [[Uint8Array.of(7), BigInt64Array.of(-1n)], '[Uint8Array([7]),BigInt64Array([-1n])]'],
  [Float32Array.of(0.1, -0, NaN), 'Float32Array([0.10000000149011612,0,NaN])'],
  [new Set([9, 10, 'a', [1], [1]]), 'Set(["a",10,9,[1],[1]])'],
  [new Map([['b', 1], ['a', 2]]), 'Map([["a",2],["b",1]])'],
  [ValueSet.of(9, 10), 'ValueSet<structural>([10,9])'],
  [ValueMap.from([[{ x: 1 }, [2]]]), 'ValueMap<structural>([[{"x":1},[2]]])'],
  [SortedSet.from([9, 10], Eq.number), 'SortedSet<number>([10,9])'],
  [SortedMap.from([[1n, 2]], Eq.reverse(Eq.bigint)), 'SortedMap<reverse(bigint)>([[1n,2]])'],
  [OrderedSet.from(['b', 'a'], Eq.string), 'OrderedSet<string>(["b","a"])'],
  [OrderedMap.from([[true, 1], [false, 0]], Eq.boolean), 'OrderedMap<boolean>([[true,1],[false,0]])'],
  [Eq.wrap('Straße é', Eq.caseInsensitive), 'wrap<caseInsensitive>("STRASSE E\u0301")'],
  [Eq.wrap([-0, -0], Eq.tuple(Eq.sameValue, Eq.identity)), 'wrap<tuple(sameValue,identity)>([-0,0])'],
  [Eq.wrap([new Date(2), new Date(1)], Eq.unordered(Eq.date)), 'wrap<unordered(date)>([Date(1),Date(2)])'],
  [Eq.wrap({ a: Uint8Array.of(1) }, Eq.record(Eq.bytes)), 'wrap<record(bytes)>({"a":Uint8Array([1])})'],
  [
    Eq.wrap([undefined, 1], Eq.array(Eq.nullable(Eq.number, { nulls: 'last' }))),
    'wrap<array(nullable(number,{"nulls":"last"}))>([null,1])',
  ],
  [
    Eq.wrap({ x: 1, y: 2, z: 3 }, Eq.struct({ y: Eq.number, x: Eq.number })),
    'wrap<struct({"y":number,"x":number})>({"x":1,"y":2})',
  ],
  [
    Eq.wrap({ a: 1 }, Eq.all(Eq.pick('b'), Eq.pick('a'))),
    'wrap<all(pick("b"),pick("a"))>([{"b":undefined},{"a":1}])',
  ],
  [
    Eq.wrap({ type: 'square', id: 1, side: 2 }, shape),
    'wrap<variant("type",{"circle":pick("r"),"square":omit("id")})>(["square",{"side":2,"type":"square"}])',
  ],
  [
    Eq.wrap({ id: 1, list: [1, 2], name: 'a', tags: [2, 1], gone: undefined }, deep),
    'wrap<deep({"ignore":["id","list[0]"],"paths":{"name":caseInsensitive},"unorderedArrays":["tags"],"ignoreUndefined":true})>({"list":[_,2],"name":"A","tags":[1,2]})',
  ],
  [
    Eq.wrap(new RangeError('a'), Eq.deep({ classes: 'shape' })),
    'wrap<deep({"classes":"shape"})>(Error({"message":"a","name":"RangeError"}))',
  ],
  [Eq.wrap({ 0: 1, a: 2 }, Eq.pick('a', 0, 'a', '0')), 'wrap<pick("a",0,"a","0")>({"0":1,"a":2})'],
  [ValueSet.empty(Eq.omit('b', 1, Symbol.for('s'))), 'ValueSet<omit("b",1,Symbol.for("s"))>([])'],
  [
    ValueSet.empty(Eq.struct({ [Symbol.for('s')]: Eq.date, b: Eq.string, 1: Eq.tuple() })),
    'ValueSet<struct({"1":tuple(),"b":string,[Symbol.for("s")]:date})>([])',
  ],
  [ValueSet.from([undefined], Eq.nullable(Eq.string, { nulls: 'first' })), 'ValueSet<nullable(string)>([null])'],
  [Eq.wrap(1, Eq.deep({ classes: 'fields', ignore: [], paths: {}, getters: false })), 'wrap<deep()>(1)'],
  [
    Eq.wrap(new Map([[[2, 1], [4, 3]]]), Eq.deep({ unorderedArrays: true, getters: true, classes: 'identity' })),
    'wrap<deep({"classes":"identity","getters":true,"unorderedArrays":true})>(Map([[[1,2],[3,4]]]))',
  ],
  [
    Eq.wrap([new Set([1, 2]), ValueSet.of(1), OrderedMap.from([[1, 2]])], Eq.deep({ ignore: ['*.*'] })),
    'wrap<deep({"ignore":["*.*"]})>([Set([_,_]),ValueSet<structural>([1]),OrderedMap<structural>([[1,_]])])',
  ],
  [
    Eq.wrap(new (class { x = 1; get y() { return 2; } })(), Eq.deep({ classes: 'shape', getters: true })),
    'wrap<deep({"classes":"shape","getters":true})>({"x":1,"y":2})',
  ],
  [Eq.wrap({ v: 1 }, Eq.variant('v', { 1: Eq.omit('v') })), 'wrap<variant("v",{"1":omit("v")})>(["1",{}])'],
];
