import { keyRuleOf } from '../../collections/core/entries.js';
import { isKeyed } from '../../collections/core/keyed.js';
import type { Editor, Table } from '../../containers/container.js';
import { maps } from '../../containers/keyed.js';
import { isIdentical, MISSING } from '../../contracts.js';
import { emptyIndex } from '../../views/tokens.js';
import { malformed } from '../format.js';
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
    const { order, shelf } = this;
    const editor = this.container.open(old);
    /** How many entries at the start are known to be in order. */
    let settled = order?.size ?? 0;
    for (const slot of slots) {
      const isThere = order ? shelf.positionOf(slot, this) !== undefined : shelf.has(slot);
      if (!isThere && !order && isBeingReplaced(this.type, slot)) {
        // It keeps its last value meanwhile, so that no record is seen without one of its fields.
        shelf.release(slot);
        continue;
      }
      try {
        const key = this.stepOf(slot);
        const [was, now] = this.#file(key, slot, isThere, editor);
        const position = order && now !== undefined ? shelf.positionOf(now, this) : undefined;
        if (order && was !== undefined && !(was === now && order.isAt(was, position))) {
          const index = order.indexOf(was);
          order.remove(index);
          if (index < settled) settled--;
        }
        if (was !== undefined && was !== now) {
          shelf.release(was);
          editor.set(key, MISSING);
        }
        if (now === undefined) continue;
        if (position && !order!.has(now)) {
          settled = Math.min(settled, order!.add({ slot: now, position }));
        }
        this.#readEntry(now === slot ? key : this.stepOf(now), now, editor);
      } catch (cause) {
        if (isThere) shelf.values.blame({ branch: this, slot, cause });
      }
    }
    // An entry can only be added at the end, so all that follow an arrival are added again.
    for (let index = settled; order && index < order.size; index++) {
      const key = this.stepOf(order.slotAt(index));
      const value = editor.get(key);
      editor.set(key, MISSING);
      editor.set(key, value);
    }
    return editor.done();
  }

  #readEntry(key: unknown, slot: string, editor: Editor): void {
    const { shelf } = this;
    const old = editor.get(key);
    const last = old === MISSING ? shelf.receive(slot) : old;
    const value = this.container.shape === 'set' ? key : shelf.values.read(slot, last, this);
    const isNew = this.container.shape === 'set' ? old === MISSING : !isIdentical(value, old);
    if (isNew) editor.set(key, value);
  }

  /** Takes in whether a slot is there. Returns the slot that counted for its key, and that does now. */
  #file(key: unknown, slot: string, isThere: boolean, editor: Editor): (string | undefined)[] {
    if (this.#spellings === undefined) {
      if (this.slotAt(key) !== slot) throw malformed(slot, 'a key in its usual spelling');
      return [editor.get(key) === MISSING ? undefined : slot, isThere ? slot : undefined];
    }
    const before = this.#slotsOf(key);
    if (before.includes(slot) === isThere) return [before[0], before[0]];
    const after = isThere ? [...before, slot].sort() : before.filter((other) => other !== slot);
    this.#spellings.set(key, after.length > 0 ? after : MISSING);
    return [before[0], after[0]];
  }

  #slotsOf(key: unknown): readonly string[] {
    const slots = this.#spellings!.get(key);
    return slots === MISSING ? [] : (slots as string[]);
  }
}
