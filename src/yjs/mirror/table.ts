import { keyRuleOf } from '../../collections/core/entries.js';
import { isKeyed } from '../../collections/core/keyed.js';
import type { Editor, Table } from '../../containers/container.js';
import { areSame } from '../../containers/interchangeable.js';
import { maps } from '../../containers/keyed.js';
import { isIdentical, MISSING } from '../../contracts.js';
import { emptyIndex } from '../../views/tokens.js';
import { malformed } from '../format.js';
import type { Order } from '../order.js';
import { isBeingReplaced } from '../pending.js';
import { Branch } from './branch.js';

/** A plain object, a map or a set. */
export class TableBranch extends Branch {
  declare readonly container: Table;
  /**
   * The slots of each key, where a strategy says which keys are equal. Two clients can add one key
   * in two spellings, and then the first slot counts and hides the other.
   */
  readonly #spellings = isKeyed(this.model)
    ? maps.open(emptyIndex(keyRuleOf(this.model)))
    : undefined;
  /** During an update, how many entries at the start are known to be in order. */
  #settled = 0;

  slotAt(key: unknown): string {
    if (this.#spellings) return this.#slotsOf(key)[0];
    const isField = this.container.shape === 'record' && typeof key === 'number';
    return this.tree.encoding.nameOf(isField ? String(key) : key);
  }

  stepOf(slot: string): unknown {
    return this.tree.encoding.keyOf(this.shelf.nameIn(slot));
  }

  protected override enter(slot: string): void {
    this.#spellings?.set(this.stepOf(slot), [slot]);
  }

  protected override leave(slot: string): void {
    if (this.#spellings === undefined) return;
    const key = this.stepOf(slot);
    for (const hidden of this.#slotsOf(key).slice(1)) this.shelf.erase(hidden);
    this.#spellings.set(key, MISSING);
  }

  protected update(old: unknown, slots: Iterable<string>): unknown {
    const editor = this.container.open(old);
    this.#settled = this.order?.size ?? 0;
    for (const slot of slots) {
      const isThere = this.#isThere(slot);
      try {
        if (isThere || this.order || !isBeingReplaced(this.type, slot)) {
          this.#updateEntry(slot, isThere, editor);
        } else {
          // It keeps its last value meanwhile, so that no record is seen without one of its fields.
          this.shelf.release(slot);
        }
      } catch (cause) {
        if (isThere) this.shelf.values.blame({ branch: this, slot, cause });
      }
    }
    // An entry can only be added at the end, so all that follow an arrival are added again.
    for (let index = this.#settled; this.order && index < this.order.size; index++) {
      const key = this.stepOf(this.order.slotAt(index));
      const value = editor.get(key);
      editor.set(key, MISSING);
      editor.set(key, value);
    }
    return editor.done();
  }

  #updateEntry(slot: string, isThere: boolean, editor: Editor): void {
    const { shelf } = this;
    const key = this.stepOf(slot);
    if (!this.#spellings && key !== slot && this.slotAt(key) !== slot) {
      throw malformed(slot, 'a key in its usual spelling');
    }
    let old = editor.get(key);
    const [was, now] = this.#spellings
      ? this.#respell(key, slot, isThere)
      : [old === MISSING ? undefined : slot, isThere ? slot : undefined];
    if (this.order) this.#reorder(this.order, was, now);
    let hidden: unknown = MISSING;
    if (was !== undefined && was !== now) {
      const isHidden = now !== undefined && shelf.values.childAt(was) && this.#isThere(was);
      hidden = isHidden ? old : MISSING;
      shelf.release(was);
      editor.set(key, (old = MISSING));
    }
    if (now === undefined) return;

    const spelled = now === slot ? key : this.stepOf(now);
    if (this.container.shape === 'set') {
      if (old === MISSING) editor.set(spelled, spelled);
      return;
    }
    const value = shelf.values.read(now, old === MISSING ? shelf.receive(now) : old, this);
    if (!isIdentical(value, old)) editor.set(spelled, value);
    if (hidden !== MISSING && !areSame(hidden, value)) {
      this.tree.losses.push({ branch: this, slot: now, value: hidden });
    }
  }

  /** Brings the slots of a key up to date. Returns the one that counted, and the one that does now. */
  #respell(key: unknown, slot: string, isThere: boolean): (string | undefined)[] {
    const before = this.#slotsOf(key);
    const after = before.filter((other) => other !== slot && this.#isThere(other));
    if (isThere) after.push(slot);
    after.sort();
    const isSame = after.length === before.length && after.every((each, i) => each === before[i]);
    if (!isSame) this.#spellings!.set(key, after.length > 0 ? after : MISSING);
    return [before[0], after[0]];
  }

  #reorder(order: Order, was: string | undefined, now: string | undefined): void {
    const position = now === undefined ? undefined : this.shelf.positionOf(now, this);
    if (was !== undefined) {
      if (was === now && order.isAt(was, position)) return;
      const index = order.indexOf(was);
      order.remove(index);
      if (index < this.#settled) this.#settled--;
    }
    if (position) this.#settled = Math.min(this.#settled, order.add({ slot: now!, position }));
  }

  #isThere(slot: string): boolean {
    return this.order ? this.shelf.positionOf(slot, this) !== undefined : this.shelf.has(slot);
  }

  #slotsOf(key: unknown): readonly string[] {
    const slots = this.#spellings!.get(key);
    return slots === MISSING ? [] : (slots as string[]);
  }
}
