import { ValueList } from '../collections/list/value-list.js';
import { comparePositions, positionIn, runBetween, type Position } from './positions.js';

export interface Placed {
  readonly slot: string;
  readonly position: Position;
}

/** The most integers that a new position has. */
const MAX_LENGTH = 24;

/** By position, and by slot where two clients came to the same one. */
export function comparePlaced(a: Placed, b: Placed): number {
  return (
    comparePositions(a.position, b.position) || Number(a.slot > b.slot) - Number(a.slot < b.slot)
  );
}

/** The slots of a container in order, for going between a slot and its index. */
export class Order {
  #sorted = ValueList.empty<Placed>();
  readonly #bySlot = new Map<string, Placed>();

  get size(): number {
    return this.#sorted.size;
  }

  slotAt(index: number): string {
    return this.#sorted.get(index)!.slot;
  }

  has(slot: string): boolean {
    return this.#bySlot.has(slot);
  }

  /** Whether a slot is here, and at this position. */
  isAt(slot: string, position: Position | undefined): boolean {
    const placed = this.#bySlot.get(slot);
    return !!placed && !!position && comparePositions(placed.position, position) === 0;
  }

  indexOf(slot: string): number {
    return this.#countBefore(this.#bySlot.get(slot)!);
  }

  /** Returns the index that it gets. */
  add(placed: Placed): number {
    const last = this.#sorted.get(this.size - 1);
    const goesLast = last === undefined || comparePlaced(last, placed) < 0;
    const index = goesLast ? this.size : this.#countBefore(placed);
    this.#sorted = goesLast ? this.#sorted.push(placed) : this.#sorted.insert(index, placed);
    this.#bySlot.set(placed.slot, placed);
    return index;
  }

  /** Returns the slots that were there. */
  remove(index: number, count = 1): string[] {
    const slots = Array.from({ length: count }, (_, i) => this.slotAt(index + i));
    if (count > 0) this.#sorted = this.#sorted.splice(index, count);
    for (const slot of slots) this.#bySlot.delete(slot);
    return slots;
  }

  /**
   * Puts slots at an index, and returns the positions to store. Where there is no short position
   * left, the neighbours get new ones too. The more of them, the shorter those must be, so that
   * an insertion costs O(log n) positions over time, wherever insertions go.
   */
  insert(index: number, slots: readonly string[], tag: number): Placed[] {
    for (let reach = 0, limit = MAX_LENGTH; ; reach = 2 * reach + 1, limit--) {
      const start = Math.max(index - reach, 0);
      const end = Math.min(index + reach, this.size);
      const low = start > 0 ? this.#sorted.get(start - 1)!.position : undefined;
      const high = this.#sorted.get(end)?.position;
      const run = runBetween(low, high, end - start + slots.length, tag);
      const isAll = !low && !high;
      if (run === undefined || (run.prefix.length >= limit && !isAll)) continue;

      const all = [
        ...this.remove(start, index - start),
        ...slots,
        ...this.remove(start, end - index),
      ];
      const placed = all.map((slot, i) => ({ slot, position: positionIn(run, i) }));
      this.#sorted = this.#sorted.insertAll(start, placed);
      for (const each of placed) this.#bySlot.set(each.slot, each);
      return placed;
    }
  }

  #countBefore(placed: Placed): number {
    let [low, high] = [0, this.size];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (comparePlaced(this.#sorted.get(middle)!, placed) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
