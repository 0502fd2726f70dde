import { diff, invert, merge3, patch, ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList, type ListConflict, type ListDraft, type Splice } from 'equimap/list';
import { expectTypeOf } from 'vitest';

const list = ValueList.of(1, 2);
expectTypeOf(list).toEqualTypeOf<ValueList<number>>();
expectTypeOf(ValueList.from(new Set(['a']))).toEqualTypeOf<ValueList<string>>();
expectTypeOf(list.insert(0, 3).move(0, 1).concat([4], list).get(0)).toEqualTypeOf<
  number | undefined
>();
expectTypeOf(list.map(String)).toEqualTypeOf<ValueList<string>>();
expectTypeOf(list.flatMap((n) => [n, n])).toEqualTypeOf<ValueList<number>>();
expectTypeOf(list.flatMap((n) => ValueList.of({ n }))).toEqualTypeOf<ValueList<{ n: number }>>();
expectTypeOf(list.flatMap((n) => `${n}`.trim())).toEqualTypeOf<ValueList<string>>();
expectTypeOf(ValueList.of(1, null).filter((n) => n !== null)).toEqualTypeOf<ValueList<number>>();
expectTypeOf([...list.entries()]).toEqualTypeOf<[number, number][]>();
expectTypeOf(list.toDraft().push(1)).toEqualTypeOf<ListDraft<number>>();
expectTypeOf(list.edit((draft) => draft.set(0, 5))).toEqualTypeOf<ValueList<number>>();
list
  .sort()
  .sort(Eq.number)
  .sort((a, b) => b - a);
list.sortBy(String, Eq.caseInsensitive).sortBy(String, (a, b) => a.localeCompare(b));

// A list widens, and an empty one takes the type that is wanted.
expectTypeOf(list).toExtend<ValueList<number | string>>();
const none: ValueList<string> = ValueList.empty();
ValueMap.empty<ValueList<string>, number>().set(none, 1);

const splices = diff(list, list, Eq.number);
expectTypeOf(splices).toEqualTypeOf<Splice<number>[]>();
expectTypeOf(patch(list, invert(splices))).toEqualTypeOf<ValueList<number>>();
expectTypeOf(merge3(list, list, list, { resolve: ({ theirs }) => theirs })).toEqualTypeOf<{
  merged: ValueList<number>;
  conflicts: ListConflict<number>[];
}>();

// @ts-expect-error: an item of another type
list.push('3');
// @ts-expect-error: the size is read-only
list.size = 0;
// @ts-expect-error: an order for another type
list.sort(Eq.string);
// @ts-expect-error: the structure is not public
list.root;
// @ts-expect-error: a draft is no version
diff(list, list.toDraft());
// @ts-expect-error: a map takes no splices
patch(ValueMap.empty<number, number>(), splices);
// @ts-expect-error: resolve returns items, and not one item
merge3(none, none, none, { resolve: () => 'a' });

declare const loaded: unknown;
if (ValueList.isValueList(loaded)) expectTypeOf(loaded.first()).toBeUnknown();
