// A persistent stack that forgets its oldest states past a limit.
//
// A linked list cannot lose its far end without being copied. So there are two lists, and when
// the newer one is as long as the limit, it takes the older one's place:
//
//   limit 3     newer: e → d     older: c → b → a     visible: e d c
//
// Every step is O(1), from any version, and at most twice the limit is held.

interface Link<T> {
  readonly state: T;
  readonly below: Link<T> | undefined;
  /** The length of the list from here. */
  readonly length: number;
}

/**
 * The lists are private, and the one own field is a getter for the visible states. So a deep
 * comparison sees a flat array however the stack was made, and does not recurse down a list.
 */
export class Stack<T> {
  /** The visible states, oldest first, frozen. The first read costs O(n). */
  declare readonly states: readonly T[];
  readonly #newer: Link<T> | undefined;
  readonly #older: Link<T> | undefined;
  readonly #size: number;
  #states?: readonly T[];
  #reversed?: readonly T[];

  constructor(newer?: Link<T>, older?: Link<T>, size = 0) {
    this.#newer = newer;
    this.#older = older;
    this.#size = size;
    Object.defineProperty(this, 'states', { get: this.#oldestFirst, enumerable: true });
  }

  get size(): number {
    return this.#size;
  }

  /** The newest state of a stack that has one. */
  get top(): T {
    return this.#newer!.state;
  }

  /** The visible states, newest first, frozen. The first read costs O(n). */
  get newestFirst(): readonly T[] {
    return (this.#reversed ??= Object.freeze(this.#list()));
  }

  push(state: T, limit = Infinity): Stack<T> {
    if (limit === 0) return this;
    const isFull = this.#newer?.length === limit;
    const below = isFull ? undefined : this.#newer;
    const link = { state, below, length: (below?.length ?? 0) + 1 };
    return new Stack(link, isFull ? this.#newer : this.#older, Math.min(this.#size + 1, limit));
  }

  pop(): Stack<T> {
    if (this.#size <= 1) return new Stack();
    const { below } = this.#newer!;
    return new Stack(below ?? this.#older, below && this.#older, this.#size - 1);
  }

  #oldestFirst(): readonly T[] {
    return (this.#states ??= Object.freeze(this.#list().reverse()));
  }

  #list(): T[] {
    const states: T[] = [];
    for (let link = this.#newer; states.length < this.#size; link = link!.below ?? this.#older) {
      states.push(link!.state);
    }
    return states;
  }
}

/** A stack of `states`, given oldest first. */
export function stackOf<T>(states: readonly T[]): Stack<T> {
  let top: Link<T> | undefined;
  states.forEach((state, i) => (top = { state, below: top, length: i + 1 }));
  return new Stack(top, undefined, states.length);
}
