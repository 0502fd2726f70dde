// The difference between two states as a tree. `diffDeep` lists it, and a merge applies it.

import { commonContainer } from '../containers/container-of.js';
import type { Container, Pair, Sequence } from '../containers/container.js';
import type { Steps } from '../containers/errors.js';
import { areSame } from '../containers/interchangeable.js';
import { Walk } from '../containers/walk.js';
import { isIdentical, MISSING } from '../contracts.js';
import type { Item } from './match.js';
import type { Scope } from './rules.js';
import { shifts, traceItems, type Trace } from './trace.js';

/** Two values that differ, and the rules at their place. Either can be `MISSING`. */
interface Sides {
  readonly before: unknown;
  readonly after: unknown;
  readonly scope: Scope;
}

export interface WholeDelta extends Sides {
  readonly form: 'whole';
  /** Whether the two are ways to write one key of a map, and not values. */
  readonly isOfKey?: boolean;
}

export interface EntryDelta extends Pair {
  /** It is `undefined` where only the key has changed. */
  readonly delta: Delta | undefined;
}

/** A container by its keys, or a 'positional' list by its indexes. */
export interface TableDelta extends Sides {
  readonly form: 'entries';
  readonly container: Container;
  readonly entries: readonly EntryDelta[];
  /** Whether writing the entries to an ordered collection would not give its new order. */
  readonly reorders: boolean;
}

export interface SequenceDelta extends Sides {
  readonly form: 'items';
  readonly container: Sequence;
  readonly trace: Trace;
  /** How each item that both versions have differs, if it does, by its new version. */
  readonly deltas: ReadonlyMap<Item, Delta>;
}

export type Delta = WholeDelta | TableDelta | SequenceDelta;

export function wholeDelta(before: unknown, after: unknown, scope: Scope): WholeDelta {
  return { form: 'whole', before, after, scope };
}

/** How two values differ, or `undefined` if they are the same. It skips all that they share. */
export function deltaOf(before: unknown, after: unknown, scope: Scope, path: Steps = []) {
  return new DeltaWalk(path).visit(after, before, scope);
}

class DeltaWalk extends Walk<Delta | undefined, Scope> {
  visit(after: unknown, before: unknown, scope: Scope): Delta | undefined {
    if (isIdentical(before, after)) return undefined;
    scope.check(before, this.path);
    scope.check(after, this.path);
    const container = scope.rule === 'whole' ? undefined : commonContainer(before, after);
    if (container === undefined) return compareWhole(before, after, scope);
    const compare = () =>
      container.shape === 'sequence' && !scope.isPositional
        ? this.#compareItems(container, before, after, scope)
        : this.#compareEntries(container, before, after, scope);
    return this.enter(after, before, compare, scope);
  }

  #compareEntries(container: Container, before: unknown, after: unknown, scope: Scope) {
    const pairs = container.pair(before, after);
    if (pairs === undefined) return compareWhole(before, after, scope);
    const entries: EntryDelta[] = [];
    for (const { step, before: old, after: value, newKey: key } of pairs) {
      const inner = scope.at(step);
      const delta =
        container.shape === 'set'
          ? compareWhole(old, value, inner)
          : this.visitPart(step, value, old, inner);
      const newKey = key === undefined || areSame(step, key) ? undefined : key;
      if (delta || newKey !== undefined) {
        entries.push({ step, before: old, after: value, newKey, delta });
      }
    }
    const reorders = container.keepsOrder?.(before, after) === false;
    if (entries.length === 0 && !reorders) return undefined;
    return { form: 'entries', before, after, scope, container, entries, reorders } as const;
  }

  #compareItems(container: Sequence, before: unknown, after: unknown, scope: Scope) {
    const trace = traceItems(container, before, after, scope, this.path);
    const isInPlace = !shifts(trace);
    // Equal lists can be lined up by a shared node that lies elsewhere in each.
    if (!isInPlace && scope.equality.same(before, after)) return undefined;
    const deltas = new Map<Item, Delta>();
    for (const { come } of trace.stretches) {
      for (const item of come) {
        const old = item.match;
        const delta = old && this.visitPart(old.index, item.value, old.value, scope.at(old.index));
        if (delta) deltas.set(item, delta);
      }
    }
    if (isInPlace && deltas.size === 0) return undefined;
    return { form: 'items', before, after, scope, container, trace, deltas } as const;
  }
}

function compareWhole(before: unknown, after: unknown, scope: Scope): Delta | undefined {
  const isSame = before !== MISSING && after !== MISSING && scope.equality.same(before, after);
  return isSame ? undefined : wholeDelta(before, after, scope);
}
