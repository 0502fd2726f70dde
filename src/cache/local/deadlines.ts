/** The `place` of an item that has no deadline. */
export const NO_DEADLINE = -1;

/** Something that knows where in the heap it is, so that it can leave from the middle. */
export interface Placed {
  place: number;
}

/**
 * The items that expire, in a binary heap with the soonest on top. Changes cost O(log n).
 * The times lie in an array of their own, where engines store them unboxed.
 */
export class Deadlines<T extends Placed> {
  readonly #items: T[] = [];
  readonly #times: number[] = [];

  get size(): number {
    return this.#items.length;
  }

  timeOf(item: T): number {
    return this.#times[item.place];
  }

  /** The item with the soonest deadline, if there is one. */
  get first(): T | undefined {
    return this.#items[0];
  }

  /** An item whose time has come, if there is one. */
  due(now: number): T | undefined {
    return this.size > 0 && this.#times[0] <= now ? this.#items[0] : undefined;
  }

  toArray(): T[] {
    return [...this.#items];
  }

  /** Sets or moves an item's deadline. */
  schedule(item: T, time: number): void {
    if (item.place === NO_DEADLINE) this.#put(this.size, item, time);
    this.#settle(item.place, item, time);
  }

  cancel(item: T): void {
    const { place } = item;
    if (place === NO_DEADLINE) return;
    const last = this.#items.pop()!;
    const time = this.#times.pop()!;
    item.place = NO_DEADLINE;
    if (last !== item) this.#settle(place, last, time);
  }

  /** Moves the gap at `place` up or down to where `time` belongs, and fills it. */
  #settle(place: number, item: T, time: number): void {
    const items = this.#items;
    const times = this.#times;
    for (let parent; place > 0 && times[(parent = (place - 1) >> 1)] > time; place = parent) {
      this.#put(place, items[parent], times[parent]);
    }
    for (let child; (child = 2 * place + 1) < times.length; place = child) {
      if (child + 1 < times.length && times[child + 1] < times[child]) child++;
      if (times[child] >= time) break;
      this.#put(place, items[child], times[child]);
    }
    this.#put(place, item, time);
  }

  #put(place: number, item: T, time: number): void {
    this.#items[place] = item;
    this.#times[place] = time;
    item.place = place;
  }
}
