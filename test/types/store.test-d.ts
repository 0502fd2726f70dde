import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { serializableCheck, UndoHistory } from 'equimap/store';
import { expectTypeOf } from 'vitest';

const history = UndoHistory.of(1, { limit: 10 });
expectTypeOf(history).toEqualTypeOf<UndoHistory<number>>();
expectTypeOf(history.push(2).undo().redo().jump(-1).replace(3).present).toEqualTypeOf<number>();
expectTypeOf(history.map(String)).toEqualTypeOf<UndoHistory<string>>();
expectTypeOf(history.past).toExtend<readonly number[]>();
expectTypeOf(history.future.map(String)).toEqualTypeOf<string[]>();
expectTypeOf(UndoHistory.from(history)).toEqualTypeOf<UndoHistory<number>>();
expectTypeOf(UndoHistory.from({ past: ['a'], present: 'b' })).toEqualTypeOf<UndoHistory<string>>();
expectTypeOf(UndoHistory.of(ValueMap.empty<string, number>())).toExtend<UndoHistory<unknown>>();
history.equals(history, Eq.number);

// @ts-expect-error: a state of another type
history.push('2');
// @ts-expect-error: the past is read-only
history.past.push(2);
// @ts-expect-error: the present is read-only
history.present = 2;
// @ts-expect-error: a strategy for another type
history.equals(history, Eq.string);
// @ts-expect-error: there is no present
UndoHistory.from({ past: [1] });

declare const loaded: unknown;
if (UndoHistory.isUndoHistory(loaded)) expectTypeOf(loaded.present).toBeUnknown();

expectTypeOf(serializableCheck.getEntries).returns.toEqualTypeOf<[string, unknown][]>();
