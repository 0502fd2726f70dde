import { diff, invert, merge3, patch, ValueMap, ValueSet, type Change } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';
import { expectTypeOf } from 'vitest';

type Point = { x: number; y: number };
const point = Eq.struct({ x: Eq.number, y: Eq.number });
const board = ValueMap.from([[{ x: 1, y: 2 }, 'rook']]);

// Keys and values are inferred.
expectTypeOf(board).toEqualTypeOf<ValueMap<Point, string>>();
expectTypeOf(ValueMap.from([[{ x: 1, y: 2 }, 1]], point)).toEqualTypeOf<ValueMap<Point, number>>();
expectTypeOf(ValueSet.empty(point)).toEqualTypeOf<ValueSet<Point>>();
expectTypeOf(ValueMap.from(board)).toExtend<ValueMap<Point, string>>();
expectTypeOf(board.get({ x: 1, y: 2 })).toEqualTypeOf<string | undefined>();
expectTypeOf(board.getOr({ x: 1, y: 2 }, null)).toEqualTypeOf<string | null>();
expectTypeOf(board.mapValues((piece) => piece.length)).toEqualTypeOf<ValueMap<Point, number>>();
expectTypeOf(board.mapKeys((key) => key.x, Eq.number)).toEqualTypeOf<ValueMap<number, string>>();
expectTypeOf(board.keySet()).toEqualTypeOf<ValueSet<Point>>();
expectTypeOf(board.edit((draft) => draft.set({ x: 0, y: 0 }, 'king'))).toEqualTypeOf(board);
expectTypeOf(board.toDraft().done()).toEqualTypeOf(board);
expectTypeOf(ValueMap.groupBy(['a'], (word) => word.length)).toEqualTypeOf<
  ValueMap<number, readonly string[]>
>();
// @ts-expect-error a field is missing
board.get({ x: 1 });

// Keys come out deeply read-only, and go back in.
const paths = ValueSet.of({ steps: [{ x: 1 }] });
for (const path of paths) {
  // @ts-expect-error read-only
  path.steps[0].x = 2;
  paths.delete(path);
}

// Recursive types and classes with private state work as keys.
type Json = null | number | Json[] | { [name: string]: Json };
export const documents = [...ValueSet.empty<Json>().add([{ a: [1] }])];
class Secret {
  #code = 1;
  reveal = () => this.#code;
}
expectTypeOf([...ValueSet.of(new Secret())]).toEqualTypeOf<Secret[]>();

// Collections widen, and lend their strategy.
export const anyMap: ValueMap<unknown, unknown> = board;
export const anySet: ValueSet<unknown> = paths;
export const wider: ValueMap<string | number, unknown> = ValueMap.from([['a', 1]]);
ValueMap.empty<Point, number>(board.equiv);
// @ts-expect-error the classes are distinct
export const other: ValueMap<Point, string> = OrderedMap.from(board);
// @ts-expect-error only the view is a ReadonlyMap
export const native: ReadonlyMap<Point, string> = board;
export const view: ReadonlyMap<Point, string> = board.asReadonlyMap();
// @ts-expect-error there is no public constructor
new ValueMap();

// A strategy has to fit the keys and the collection.
// @ts-expect-error Eq.string does not take undefined
ValueSet.empty<string | undefined>(Eq.string);
// @ts-expect-error a literal is no strategy
ValueSet.empty<string>({ name: 'x', equals: () => true, hash: () => 0 });
const collated = Eq.ordering(new Intl.Collator());
const unordered = Eq.custom<string>({ equals: Object.is, hash: () => 0, snapshot: (key) => key });
expectTypeOf(SortedSet.empty(collated)).toEqualTypeOf<SortedSet<string>>();
// @ts-expect-error no hash
ValueSet.empty(collated);
// @ts-expect-error no hash in a part
ValueSet.empty(Eq.nullable(collated));
// @ts-expect-error no order
SortedSet.empty(unordered);
// @ts-expect-error no order in a part
SortedSet.empty(Eq.struct({ name: unordered }));

// Set methods take sets of any kind, and arrays.
ValueSet.of(1)
  .union(new Set([2]))
  .union([3])
  .union(SortedSet.of(4));
// @ts-expect-error another type of item
ValueSet.of(1).union(['a']);

// Versions.
const changes = diff(board, board);
expectTypeOf(changes).toEqualTypeOf<Change<Point, string>[]>();
expectTypeOf(patch(board, invert(changes))).toEqualTypeOf(board);
expectTypeOf(patch(paths, invert(diff(paths, paths)))).toEqualTypeOf(paths);
const { merged } = merge3(board, board, board, {
  resolve: ({ theirs }) => (theirs.kind === 'removed' ? undefined : theirs.after),
});
expectTypeOf(merged).toEqualTypeOf(board);
expectTypeOf(merge3(paths, paths, paths).merged).toEqualTypeOf(paths);
expectTypeOf(SortedMap.from([[1, 'a']]).first()).toEqualTypeOf<
  [key: number, value: string] | undefined
>();
// @ts-expect-error a change has no position
diff(OrderedMap.from(board), OrderedMap.from(board));

// Generic code can put keys back.
export function rebuild<K, V>(map: ValueMap<K, V>): ValueMap<K, V> {
  for (const key of map.keys()) map.equiv.hash(key);
  return ValueMap.from<K, V>([...map], map.equiv);
}

SortedSet.of(1).edit((draft) =>
  expectTypeOf(draft.deleteFirst().first()).toEqualTypeOf<number | undefined>(),
);
export const anySorted: SortedMap<unknown, unknown> = SortedMap.from([[1, 'a']]);

// An empty array takes the type of its keys from the strategy.
expectTypeOf(ValueSet.from([], Eq.string)).toEqualTypeOf<ValueSet<string>>();
expectTypeOf(SortedSet.from([], Eq.string)).toEqualTypeOf<SortedSet<string>>();
expectTypeOf(ValueMap.from([], Eq.string)).toEqualTypeOf<ValueMap<string, unknown>>();
expectTypeOf(ValueSet.from([{ id: 1, name: 'a' }], Eq.struct({ id: Eq.number }))).toEqualTypeOf<
  ValueSet<{ id: number; name: string }>
>();
expectTypeOf(ValueSet.from(['a'], Eq.structural)).toEqualTypeOf<ValueSet<string>>();
expectTypeOf(ValueSet.from(['a'] as ('a' | 'b')[], Eq.string)).toEqualTypeOf<ValueSet<'a' | 'b'>>();
expectTypeOf(ValueSet.from(['a'], Eq.nullable(Eq.string))).toEqualTypeOf<ValueSet<string>>();

// `find` narrows by a type guard.
const isText = (value: unknown): value is string => typeof value === 'string';
expectTypeOf(ValueSet.of<string | number>(1).find(isText)).toEqualTypeOf<string | undefined>();
expectTypeOf(ValueMap.empty<number, string | null>().find(isText)?.[1]).toEqualTypeOf<
  string | undefined
>();
