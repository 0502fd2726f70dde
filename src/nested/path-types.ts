// The types follow the one path that a call gives, a step at a time. They never list all the paths
// of a state, so a recursive or a very wide type costs the compiler no more than another.

import type { UndoHistory } from '../collections/history/undo-history.js';
import type { ValueList } from '../collections/list/value-list.js';
import type { PersistentMap } from '../collections/map/map.js';
import type { PersistentSet } from '../collections/set/set.js';
import type { KeyLike, ReadonlyKey } from '../equiv/core/types.js';

/** What no path goes through, as far as types can tell it from a plain object. */
export type Leaf =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | Date
  | RegExp
  | ((...args: never) => unknown)
  | { readonly [Symbol.toStringTag]: string };

/** A history by a few of its members, so that Immer's `Draft` of one counts too. */
export type HistoryOf<State> = Pick<UndoHistory<State>, 'present' | 'undoCount' | 'canRedo'>;

/** The steps that a type takes, the value that they lead to, and whether that can be absent. */
interface Parts<Step, Value, Absent = undefined> {
  step: Step;
  value: Value;
  absent: Absent;
}

type PartsOf<T, S> = T extends readonly unknown[]
  ? number extends T['length']
    ? Parts<number, T[number]>
    : TupleParts<T, S>
  : T extends PersistentMap<infer K, infer V>
    ? Parts<KeyLike<K>, V>
    : T extends PersistentSet<infer M>
      ? Parts<KeyLike<M>, ReadonlyKey<M>>
      : T extends ValueList<infer Item>
        ? Parts<number, Item>
        : T extends HistoryOf<infer State>
          ? Parts<'present', State, never>
          : T extends ReadonlyMap<infer K, infer V>
            ? Parts<KeyLike<K>, V>
            : T extends ReadonlySet<infer M>
              ? Parts<KeyLike<M>, M>
              : T extends Leaf
                ? Parts<never, never>
                : FieldParts<T, S>;

type IndexOf<T> = keyof T extends infer K ? (K extends `${infer I extends number}` ? I : never) : 0;

type TupleParts<T extends readonly unknown[], S> = number extends S
  ? Parts<number, T[number]>
  : Parts<IndexOf<T>, T[S & number], undefined extends T[S & number] ? undefined : never>;

/** `undefined` if a field is optional or comes from an index signature. */
type AbsentField<T, S> = S extends keyof T
  ? Record<never, never> extends Pick<T, S>
    ? undefined
    : S extends keyof NamedFields<T>
      ? never
      : undefined
  : undefined;

type NamedFields<T> = {
  [K in keyof T as Record<never, never> extends Record<K, 0> ? never : K]: 0;
};

type FieldParts<T, S> = Parts<keyof T, T[S & keyof T], AbsentField<T, S>>;

type StepOf<T, S> = unknown extends T ? unknown : PartsOf<T, S>['step'];
type Child<T, S> = unknown extends T ? T : PartsOf<T, S>['value'];
type Absent<T, S> = unknown extends T ? undefined : PartsOf<T, S>['absent'];

/** Stands in a compile error for a step that cannot be there, and says why. */
interface PathEndsAt<T> {
  readonly 'a path cannot go into': T;
}

/** Stands in a compile error for a field that the type does not allow to be absent. */
interface RequiredField<S> {
  readonly 'cannot be deleted': S;
}

/** `P` as far as it is right, and then the steps that could have come next. */
type Corrected<T, P, Removes, Done extends unknown[] = []> = P extends readonly [
  infer S,
  ...infer Rest,
]
  ? [S] extends [StepOf<T, S>]
    ? [Rest, Removes, Absent<T, S>] extends [[], true, never]
      ? readonly [...Done, RequiredField<S>]
      : Corrected<Child<T, S>, Rest, Removes, [...Done, S]>
    : readonly [...Done, [StepOf<T, S>] extends [never] ? PathEndsAt<T> : StepOf<T, S>, ...Rest]
  : P extends readonly []
    ? readonly [...Done]
    : unknown extends T | P[number & keyof P]
      ? readonly [...Done, ...unknown[]]
      : readonly [...Done, StepOf<T, never>];

// In brackets, or the compiler would not infer a path's steps as literals.
type Checked<P, Right> = [P] extends [Right] ? P : NoInfer<Right>;

/**
 * The path `P` if each of its steps fits the type `T`. If not, the compile error shows what the
 * first wrong step could be. A path of the type `unknown[]` is not checked.
 */
export type Path<T, P> = Checked<P, Corrected<T, P, false>>;

/** A `Path` whose last step may be absent from its type. */
export type RemovablePath<T, P> = Checked<P, Corrected<T, P, true>>;

/** The type of the value at the path `P` in `T`. */
export type ValueAt<T, P> = P extends readonly [infer S, ...infer Rest]
  ? ValueAt<Child<T, S>, Rest>
  : P extends readonly []
    ? T
    : unknown;

/** What `getIn` gives: the value at a path, or `undefined` if any step can be missing. */
export type Found<T, P, Missing = never> = P extends readonly [infer S, ...infer Rest]
  ? Found<Child<T, S>, Rest, Missing | Absent<T, S>>
  : ValueAt<T, P> | Missing;

/** What `updateIn` calls. It gets `undefined` too if the last step can be missing. */
export type Updater<T, P> = P extends readonly [...infer Before, infer Last]
  ? (old: NoInfer<Found<NonNullable<ValueAt<T, Before>>, [Last]>>) => NoInfer<ValueAt<T, P>>
  : (old: NoInfer<ValueAt<T, P>>) => NoInfer<ValueAt<T, P>>;
