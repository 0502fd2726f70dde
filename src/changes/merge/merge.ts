// Applying their delta to our state, which has changed in its own way since their common base.
// It follows their delta alone, so what only we changed costs nothing, outside a list.

import { isKeyed, type Keyed } from '../../collections/core/keyed.js';
import { commonContainer } from '../../containers/container-of.js';
import type { Editor, Sequence } from '../../containers/container.js';
import type { Steps } from '../../containers/errors.js';
import { areSame } from '../../containers/interchangeable.js';
import { isIdentical, MISSING } from '../../contracts.js';
import { isObject } from '../../equiv/core/atoms.js';
import { sizeOf } from '../../vector/node.js';
import { wholeDelta } from '../delta.js';
import type { Delta, EntryDelta, SequenceDelta, TableDelta } from '../delta.js';
import type { Item } from '../match.js';
import type { Scope } from '../rules.js';
import { addUp, mergeText } from '../text.js';
import { shifts, traceItems } from '../trace.js';
import { mergeAsCells } from './as-cells.js';
import type { Dispute, Merger, Policy, Verdict } from './dispute.js';
import { mergeItems } from './items.js';
import { mergeKeyOrder } from './key-order.js';
import { Travellers } from './travellers.js';

export class Merge implements Merger {
  path: unknown[] = [];
  /** How many there have been in or above 'movable' lists. */
  protected disputes = 0;
  /** The items that went to another list, for each 'movable' pattern. */
  #travellers = new Map<string | undefined, Travellers>();

  constructor(readonly policy: Policy) {}

  /** Our state with their changes. */
  run(delta: Delta, ours: unknown): unknown {
    const patterns = ours === delta.before ? [] : delta.scope.patternsFor('movable');
    if (patterns.length === 0) return this.apply(delta, ours);
    this.#travellers = new Map(patterns.map((each) => [each, new Travellers(each, delta, ours)]));
    let merged = this.apply(delta, ours);
    for (const travellers of this.#travellers.values()) merged = travellers.settle(this, merged);
    this.#travellers = new Map();
    return merged;
  }

  apply(delta: Delta, ours: unknown): unknown {
    const { before, after, scope } = delta;
    if (isIdentical(ours, before)) return after;
    scope.check(ours, this.path);
    const sum = scope.rule === 'counter' ? addUp(before, ours, after) : undefined;
    if (sum !== undefined) return sum;
    if (isIdentical(ours, after) && !addsUp(scope)) return ours;
    if (delta.form !== 'whole' && this.#canEnter(delta, ours)) {
      if (delta.form === 'items') return this.#applyItems(delta, ours);
      return this.#applyEntries(delta, ours);
    }
    const is = (other: unknown) =>
      ours !== MISSING && other !== MISSING && scope.equality.same(ours, other);
    if (is(after) || ours === after) return ours;
    if (is(before)) return after;
    const text = scope.rule === 'text' ? mergeText(before, ours, after) : undefined;
    if (text && (!text.overlaps || this.policy.theirsWins)) return text.merged;
    return this.settle(delta, ours);
  }

  applyAt(step: unknown, delta: Delta, ours: unknown): unknown {
    this.path.push(step);
    const value = this.apply(delta, ours);
    this.path.pop();
    return value;
  }

  settle(delta: Delta, ours: unknown, path: Steps = this.path): unknown {
    this.#noteDispute(delta.scope);
    return this.policy.settle(delta, ours, path);
  }

  settleItems(dispute: Dispute, scope: Scope, id: unknown): Verdict {
    const { ours, theirs } = dispute;
    this.#noteDispute(scope);
    // It waits until the whole state is merged, and all its copies can be seen.
    if (this.#travels(scope, id)) return [ours.items, theirs.isNew ? [] : theirs.items];
    return this.policy.settleItems(dispute);
  }

  #travels({ pattern }: Scope, id: unknown): boolean {
    return this.#travellers.get(pattern)?.has(id) === true;
  }

  /** Whatever is settled may drop, or keep, one end of a move between lists. */
  #noteDispute(scope: Scope): void {
    for (const [pattern, travellers] of this.#travellers) {
      if (!scope.leadsTo(pattern!)) continue;
      travellers.needChecking = true;
      this.disputes++;
    }
  }

  /** Whether our value can take their changes part by part. */
  #canEnter(delta: TableDelta | SequenceDelta, ours: unknown): boolean {
    const { container, before, after, scope } = delta;
    if (commonContainer(before, ours) === undefined) return false;
    if (container.shape === 'record') return !scope.identities.areRivals(ours, after, this.path);
    if (container.shape === 'sequence') {
      return delta.form === 'items' || leavesNoHole(container, delta, ours);
    }
    // A change to the whole, such as a step in a history, is that whichever side made it.
    return isKeyed(ours) || this.policy.theirsWins || container.pair(before, ours) !== undefined;
  }

  #applyEntries(delta: TableDelta, ours: unknown): unknown {
    const { container, scope, entries } = delta;
    const editor = container.open(ours);
    for (const entry of entries) {
      const { step, before, after, newKey } = entry;
      const old = editor.get(step);
      const waits = scope.rule === 'movable' && this.#travels(scope, scope.identities.intern(step));
      let value = old;
      if (waits) this.#noteDispute(scope);
      if (waits) value = after === MISSING && !isIdentical(old, before) ? old : after;
      else if (entry.delta) value = this.applyAt(step, entry.delta, old);
      // Nothing shifts in a 'positional' list.
      if (container.shape === 'sequence' && value === MISSING && after !== MISSING)
        value = undefined;
      if (!isIdentical(old, value)) editor.set(step, value);
      if (newKey !== undefined && container.shape === 'map') this.#applyKey(editor, entry, scope);
    }
    const merged = editor.done();
    return delta.reorders ? mergeKeyOrder(this, delta, ours as Keyed, merged as Keyed) : merged;
  }

  /** They wrote a key in another way, which its strategy takes as equal. */
  #applyKey(editor: Editor, { step, newKey }: EntryDelta, scope: Scope): void {
    const ours = editor.keyOf!(step);
    if (ours === MISSING || areSame(ours, newKey)) return;
    const delta = { ...wholeDelta(step, newKey, scope), isOfKey: true };
    const key = areSame(ours, step) ? newKey : this.settle(delta, ours, [...this.path, step]);
    if (areSame(key, newKey)) editor.rekey!(newKey);
  }

  #applyItems(delta: SequenceDelta, ours: unknown): unknown {
    const { container, before, after, scope } = delta;
    const edited = editInPlace(delta, ours);
    if (edited !== undefined) return edited;
    const trace = traceItems(container, before, ours, scope, this.path);
    // Among repeated items, one edit can be traced in two ways, and must not be made twice.
    const hasShifts = shifts(trace) || shifts(delta.trace);
    if (hasShifts && !addsUp(scope) && scope.equality.same(ours, after)) return ours;
    const ourEdits = { container, before, after: ours, trace };
    return mergeAsCells(this, delta, ourEdits) ?? mergeItems(this, delta, ourEdits);
  }

  with(policy: Policy): Merger {
    return new Merge(policy);
  }
}

/** Where two sides add to a counter, to have made the same edit is not to agree. */
const addsUp = (scope: Scope) => scope.patternsFor('counter').length > 0;

/** Whether neither side of a 'positional' list changed what lies beyond the other's new end. */
function leavesNoHole(sequence: Sequence, { before, after, scope }: Delta, ours: unknown): boolean {
  const sizeIn = (list: unknown) => sizeOf(sequence.vector(list));
  const [shorter, longer] = sizeIn(ours) < sizeIn(after) ? [ours, after] : [after, ours];
  if (sizeIn(shorter) >= sizeIn(before)) return true;
  for (let index = sizeIn(shorter); index < sizeIn(longer); index++) {
    if (!scope.equality.same(sequence.get(before, index), sequence.get(longer, index)))
      return false;
  }
  return true;
}

/**
 * Their edits to objects that we still have at the same indexes, or else `undefined`. This spares
 * tracing our items, which in a history costs all the steps between a state and the present.
 */
function editInPlace({ container, trace, deltas }: SequenceDelta, ours: unknown): unknown {
  const isUntouched = ({ index, value, match }: Item) =>
    isObject(value) && isObject(match!.value) && container.get(ours, index) === value;
  if (shifts(trace) || !trace.stretches.every(({ gone }) => gone.every(isUntouched))) return;
  const editor = container.open(ours);
  for (const item of deltas.keys()) editor.set(item.match!.index, item.value);
  return editor.done();
}
