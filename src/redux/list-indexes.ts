import type { ListKind } from '../collections/list/kind.js';

/** Where each node of a list begins, learnt on the way down, so that a fault has its index. */
export class ListIndexes {
  readonly #starts = new Map<object, number>();

  constructor(private readonly nodes: ListKind['nodes']) {}

  /** Notes where the children of a node begin. Its parent must have been entered. */
  enter(node: object): void {
    let start = this.indexAt(node, 0);
    for (const child of this.nodes.children(node)) {
      this.#starts.set(child, start);
      start += this.nodes.sizeOf(child);
    }
  }

  indexAt(node: object, offset: number): number {
    return (this.#starts.get(node) ?? 0) + offset;
  }
}
