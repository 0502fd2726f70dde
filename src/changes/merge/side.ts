import { isObject } from '../../equiv/core/atoms.js';
import type { Traced } from '../cells.js';
import type { Item } from '../match.js';
import type { Scope } from '../rules.js';
import { Shifts } from '../shifts.js';
import { stays } from '../trace.js';

/** Where one side has an item, and what the merge puts there. */
export interface Slot extends Item {
  readonly isOurs: boolean;
  /** Its gap in the base. An item that is still at index `i` lies at `i + 0.5`. */
  readonly position: number;
  /** The item as the trace has it, unless the side left it alone. */
  readonly traced?: Item;
  items: readonly unknown[];
  /** The other side's slot for the same item. */
  partner?: Slot;
  /** Its index in the base, unless it is new. */
  origin?: number;
}

/** New items that took the place of some of the base. */
export interface Substitution {
  readonly indexes: readonly number[];
  readonly slots: readonly Slot[];
}

/** What one side did to a list. */
export class Side {
  readonly slots: Slot[] = [];
  readonly added: Slot[] = [];
  /** The items of the base that it touched, with their slots if it still has them. */
  readonly touched = new Map<number, Slot | undefined>();
  readonly substitutions = new Map<number, Substitution>();
  readonly #shifts = new Shifts();

  constructor(
    private readonly list: Traced,
    private readonly isOurs: boolean,
    scope: Scope,
  ) {
    const slotOf = new Map<Item, Slot>();
    // What replaces other items lies where they did, and so before what the other side put after them.
    const filled = new Set(list.trace.replacements.map(({ gone }) => gone.at(-1)!.index + 1));
    const positionOf = ({ gap, match }: Item) =>
      gap === undefined ? match!.index + 0.5 : gap - (filled.has(gap) ? 0.5 : 0);
    for (const { gone, come } of list.trace.stretches) {
      for (const old of gone) {
        this.touched.set(old.index, undefined);
        if (!stays(old)) this.#shifts.leave(old.index);
      }
      for (const item of come) {
        slotOf.set(item, this.#slot(item, positionOf(item), item));
        if (item.gap !== undefined) this.#shifts.arrive(item.gap);
      }
    }
    for (const [item, slot] of slotOf) {
      const old = item.match;
      // A primitive is its own identity, so one that changes has been replaced.
      const isEdit =
        (isObject(item.value) && isObject(old?.value)) || scope.at(item.index).rule === 'text';
      if (old && (isEdit || !stays(old) || scope.equality.same(old.value, item.value))) {
        this.touched.set((slot.origin = old.index), slot);
        continue;
      }
      this.added.push(slot);
      if (old) this.substitutions.set(old.index, { indexes: [old.index], slots: [slot] });
    }
    for (const { gone, come } of list.trace.replacements) {
      const indexes = gone.map(({ index }) => index);
      const substitution = { indexes, slots: come.map((item) => slotOf.get(item)!) };
      for (const index of indexes) this.substitutions.set(index, substitution);
    }
  }

  /** Takes a move as the removal of one item and the insertion of another. */
  splitMove(origin: number): void {
    const slot = this.touched.get(origin);
    if (slot?.gap === undefined) return;
    slot.origin = undefined;
    this.touched.set(origin, undefined);
    this.added.push(slot);
  }

  /** The slot for an item of the base, unless this side has removed it. Call it once for each. */
  claim(origin: number): Slot | undefined {
    if (this.touched.has(origin)) return this.touched.get(origin);
    const value = this.list.container.get(this.list.before, origin);
    const index = this.#shifts.indexOf(origin);
    const slot = this.#slot({ index, value, id: undefined, gap: undefined }, origin + 0.5);
    slot.origin = origin;
    return slot;
  }

  #slot({ index, value, id, gap }: Omit<Item, 'match'>, position: number, traced?: Item): Slot {
    const { isOurs } = this;
    const slot = {
      index,
      value,
      id,
      gap,
      match: undefined,
      isOurs,
      position,
      traced,
      items: [value],
    };
    this.slots.push(slot);
    return slot;
  }
}
