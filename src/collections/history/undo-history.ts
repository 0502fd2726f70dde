import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction, describe } from '../../equiv/core/errors.js';
import { checkOptions } from '../../equiv/core/options.js';
import { ruleOf } from '../../equiv/core/publish.js';
import { keepable, undrafted } from '../../equiv/core/token.js';
import type { Strategy } from '../../equiv/core/types.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { key, KEYED, View, VIEW } from '../../equiv/structural/kinds.js';
import { Described, type CollectionKind } from '../core/kind.js';
import { Stack, stackOf } from './stack.js';

/** The options of `UndoHistory.of` and `UndoHistory.from`. */
export interface UndoOptions {
  /** How many steps can be undone: a whole number, or `Infinity`, which is the default. */
  readonly limit?: number | undefined;
}

/** The states that `UndoHistory.from` takes, each list in the order of time. */
export interface Timeline<T> extends UndoOptions {
  readonly past?: Iterable<T> | undefined;
  readonly present: T;
  readonly future?: Iterable<T> | undefined;
}

declare const frozen: unique symbol;

/** A frozen array of states. The brand keeps Immer's `Draft` type from making it writable. */
export interface States<T> extends ReadonlyArray<T> {
  readonly [frozen]: true;
}

/**
 * A state with its undo and redo steps. No method changes a history: each returns a new one, or
 * this one if nothing changed. States are kept by reference, so they should be immutable.
 * @example UndoHistory.of(cells, { limit: 100 }).push(cells.set(at, 'red')).undo().present
 */
export class UndoHistory<T> extends Described {
  /** @internal The past, with the latest state on top. */
  declare readonly behind: Stack<T>;
  /** @internal The future, with the next state on top. */
  declare readonly ahead: Stack<T>;
  /** The current state. */
  declare readonly present: T;
  /** How many steps can be undone at most. It is `Infinity` if there is no limit. */
  declare readonly limit: number;

  private constructor(behind: Stack<T>, present: T, ahead: Stack<T>, limit: number) {
    super();
    if (!(behind instanceof Stack)) {
      throw new TypeError('UndoHistory is not made with "new". Use UndoHistory.of(present).');
    }
    // A stack comes first, as Redux Toolkit's checks stop at the first field that is not frozen.
    this.behind = behind;
    this.ahead = ahead;
    this.present = keepable(present);
    this.limit = limit;
    Object.freeze(this);
  }

  /** A history with nothing to undo or redo. Costs O(1). */
  static of<T>(present: T, options: UndoOptions = {}): UndoHistory<T> {
    return new UndoHistory(new Stack(), present, new Stack(), limitIn(options, 'UndoHistory.of'));
  }

  /**
   * A history of the given states, less the oldest ones past the limit. Given another history
   * or its `toJSON()`, it keeps that one's limit unless there is a new one. Costs O(n).
   * @example UndoHistory.from({ past: [1, 2], present: 3, future: [4, 5] }).redo().present // 4
   */
  static from<T>(timeline: Timeline<T>, options: UndoOptions = {}): UndoHistory<T> {
    if (!isObject(timeline) || !('present' in timeline)) {
      throw new TypeError(
        `UndoHistory.from takes { past, present, future }, but got ${describe(timeline)} ` +
          'with no present. For one state, use UndoHistory.of.',
      );
    }
    const limit = limitIn(options, 'UndoHistory.from', timeline.limit);
    const past = statesIn(timeline.past, 'past');
    const behind = stackOf(past.slice(Math.max(0, past.length - limit)));
    const ahead = stackOf(statesIn(timeline.future, 'future').reverse());
    return new UndoHistory(behind, timeline.present, ahead, limit);
  }

  /** Whether a value is an `UndoHistory`. Costs O(1). */
  static isUndoHistory(value: unknown): value is UndoHistory<unknown> {
    return value instanceof UndoHistory;
  }

  get [Symbol.toStringTag](): string {
    return KIND.tag;
  }

  /** @internal */
  get kind(): CollectionKind<UndoHistory<unknown>, 'history'> {
    return KIND;
  }

  /** The states before the present, oldest first. The first read costs O(n). */
  get past(): States<T> {
    return this.behind.states as States<T>;
  }

  /** The states that were undone, the next to be redone first. The first read costs O(n). */
  get future(): States<T> {
    return this.ahead.newestFirst as States<T>;
  }

  /** The length of `past`. Costs O(1). */
  get undoCount(): number {
    return this.behind.size;
  }

  /** The length of `future`. Costs O(1). */
  get redoCount(): number {
    return this.ahead.size;
  }

  /** Whether there is a step to undo. Costs O(1). */
  get canUndo(): boolean {
    return this.behind.size > 0;
  }

  /** Whether there is a step to redo. Costs O(1). */
  get canRedo(): boolean {
    return this.ahead.size > 0;
  }

  // Each step has a first overload that returns the receiver's own type. Inside a reducer that is
  // Immer's draft of a history, in which the arrays of a state are not read-only.

  /** Takes a step and drops the future, unless `next` is the present by `Object.is`. Costs O(1). */
  push<Self extends UndoHistory<T>>(this: Self, next: T): Self;
  push(next: T): UndoHistory<T>;
  push(next: T): UndoHistory<T> {
    const { behind, present, ahead, limit } = this;
    if (Object.is(next, present)) return this;
    const nothing = this.canRedo ? new Stack<T>() : ahead;
    return new UndoHistory(behind.push(present, limit), next, nothing, limit);
  }

  /** Changes the present with no new step, keeping the past and the future. Costs O(1). */
  replace<Self extends UndoHistory<T>>(this: Self, next: T): Self;
  replace(next: T): UndoHistory<T>;
  replace(next: T): UndoHistory<T> {
    if (Object.is(next, this.present)) return this;
    return new UndoHistory(this.behind, next, this.ahead, this.limit);
  }

  /** Goes back one step, if there is one. Costs O(1). */
  undo<Self extends UndoHistory<T>>(this: Self): Self;
  undo(): UndoHistory<T>;
  undo(): UndoHistory<T> {
    const { behind, present, ahead, limit } = this;
    if (!this.canUndo) return this;
    return new UndoHistory(behind.pop(), behind.top, ahead.push(present), limit);
  }

  /** Goes forward one step, if there is one. Costs O(1). */
  redo<Self extends UndoHistory<T>>(this: Self): Self;
  redo(): UndoHistory<T>;
  redo(): UndoHistory<T> {
    const { behind, present, ahead, limit } = this;
    if (!this.canRedo) return this;
    return new UndoHistory(behind.push(present, limit), ahead.top, ahead.pop(), limit);
  }

  /** Goes forward by `steps`, or back if it is negative, as far as there are any. O(1) a step. */
  jump<Self extends UndoHistory<T>>(this: Self, steps: number): Self;
  jump(steps: number): UndoHistory<T>;
  jump(steps: number): UndoHistory<T> {
    if (!isWhole(steps)) {
      throw new TypeError(`steps must be a whole number, but it is ${describe(steps)}.`);
    }
    let history = this as UndoHistory<T>;
    for (; steps < 0 && history.canUndo; steps++) history = history.undo();
    for (; steps > 0 && history.canRedo; steps--) history = history.redo();
    return history;
  }

  /** The present alone, with the same limit. Costs O(1). */
  clear<Self extends UndoHistory<T>>(this: Self): Self;
  clear(): UndoHistory<T>;
  clear(): UndoHistory<T> {
    if (!this.canUndo && !this.canRedo) return this;
    return UndoHistory.of(this.present, { limit: this.limit });
  }

  /**
   * Changes every state, oldest first, and keeps every step. Costs O(n).
   * @example history.map((cells) => cells.set(at, 'locked')) // undo will not take this back
   */
  map<U>(callback: (state: T) => U): UndoHistory<U> {
    checkFunction(callback);
    const before = allStates(this);
    const after = before.map((state) => callback(state));
    if (after.every((state, i) => Object.is(state, before[i]))) return this as never;
    return KIND.build(this, { tokens: [], values: after }) as UndoHistory<U>;
  }

  /**
   * Whether `other` is a history with the same limit and equal states, at the same step. States
   * compare structurally, or by `stateEquiv`. Costs a comparison for each.
   */
  equals(other: unknown, stateEquiv?: Strategy<T>): boolean {
    const rule = stateEquiv === undefined ? structuralRule : ruleOf(stateEquiv, 'stateEquiv');
    other = undrafted(other);
    return other instanceof UndoHistory && KIND.equals(this, other, (a, b) => rule.equals(a, b));
  }

  /** The states, and the limit if there is one. Only the codec keeps their sharing. Costs O(n). */
  toJSON(): { past: readonly T[]; present: T; future: readonly T[]; limit?: number } {
    const { past, present, future, limit } = this;
    return limit === Infinity ? { past, present, future } : { past, present, future, limit };
  }

  /** @internal What strategies compare. */
  [key](): unknown {
    return this.toJSON();
  }

  /** @internal */
  [VIEW](): View {
    return new View(KIND.tag, this[key](), KEYED, this);
  }

  /** @internal Node, Bun and Deno print what this returns: the states under our name. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const name = this[Symbol.toStringTag];
    return Object.assign(new { [name]: class {} }[name](), this.toJSON());
  }
}

const KIND: CollectionKind<UndoHistory<unknown>, 'history'> = {
  tag: 'UndoHistory',
  shape: 'history',
  orderCounts: true,
  // A history is its own one node: what its versions share are the states.
  nodes: {
    top: (history) => history,
    children: () => [],
    eachEntry: (history: UndoHistory<unknown>, visit) =>
      allStates(history).forEach((state, i) => visit(i - history.undoCount, state)),
  },
  build({ undoCount: at, limit }, { values }) {
    const [past, present, future] = [values.slice(0, at), values[at], values.slice(at + 1)];
    return UndoHistory.from({ past, present, future, limit });
  },
  pair(a, b, { left, right, both }) {
    const [ours, theirs] = [allStates(a), allStates(b)];
    const last = Math.max(a.redoCount, b.redoCount);
    for (let step = 0 - Math.max(a.undoCount, b.undoCount); step <= last; step++) {
      const [i, j] = [a.undoCount + step, b.undoCount + step];
      let goOn;
      if (!(j in theirs)) goOn = left?.(step, ours[i]);
      else if (!(i in ours)) goOn = right?.(step, theirs[j]);
      else if (!Object.is(ours[i], theirs[j])) goOn = both?.(step, ours[i], step, theirs[j]);
      if (goOn === false) return false;
    }
    return true;
  },
  equals: (a, b, sameState) =>
    a.limit === b.limit &&
    a.undoCount === b.undoCount &&
    a.redoCount === b.redoCount &&
    KIND.pair(a, b, { both: (_, ours, __, theirs) => sameState(ours, theirs) }),
};

function allStates<T>({ past, present, future }: UndoHistory<T>): T[] {
  return [...past, present, ...future];
}

/** Whether a value is an integer or an infinity. */
function isWhole(value: unknown): boolean {
  return typeof value === 'number' && Math.trunc(value) === value;
}

function limitIn(options: UndoOptions, owner: string, fallback = Infinity): number {
  checkOptions(options, ['limit'], owner);
  const { limit = fallback } = options;
  if (isWhole(limit) && limit >= 0) return Math.abs(limit);
  throw new (typeof limit === 'number' ? RangeError : TypeError)(
    `limit must be a whole number from 0 up, or Infinity, but it is ${describe(limit)}.`,
  );
}

function statesIn<T>(states: Iterable<T> = [], name: string): T[] {
  if (isObject(states) && Symbol.iterator in states) return Array.from(states, keepable);
  throw new TypeError(`${name} must be an array of states, but it is ${describe(states)}.`);
}
