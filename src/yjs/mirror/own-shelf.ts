import { MISSING } from '../../contracts.js';
import { freshName, positionKey, type YMap } from '../format.js';
import type { Placed } from '../order.js';
import type { Part } from '../plan.js';
import { positionFrom, type Position } from '../positions.js';
import type { Branch, Shelf, Tree } from './branch.js';
import { Values } from './values.js';

/** Keeps a container's entries in its own Y.Map. */
export class OwnShelf implements Shelf {
  readonly values: Values;
  /** The slots of the items that are being inserted, which get their positions together. */
  #unplaced: Set<string> | undefined;

  constructor(
    tree: Tree,
    private readonly type: YMap,
  ) {
    this.values = new Values(tree, type);
  }

  scan(): string[] {
    const slots: string[] = [];
    this.type.forEach((_, key) => {
      if (this.notice(key) === key) slots.push(key);
    });
    return slots;
  }

  notice(key: string): string | undefined {
    return this.values.notice(key);
  }

  has(slot: string): boolean {
    this.values.pardon(slot);
    return this.type.has(slot);
  }

  positionOf(slot: string, branch: Branch): Position | undefined {
    try {
      return this.has(slot) ? positionFrom(this.type.get(positionKey(slot))) : undefined;
    } catch (cause) {
      this.values.blame({ branch, slot, cause });
      return undefined;
    }
  }

  nameIn(slot: string): string {
    return slot;
  }

  slotFor({ name }: Part, { container, order, tree }: Branch): string {
    if (container.shape !== 'sequence') return name!;
    const isTaken = name === undefined || order!.has(name) || this.#unplaced?.has(name);
    if (isTaken) return `~${freshName(tree.doc)}`;
    (this.#unplaced ??= new Set()).add(name);
    return name;
  }

  store({ slot, position }: Placed): void {
    this.type.set(positionKey(slot), position);
    this.#unplaced = undefined;
  }

  erase(slot: string): void {
    this.values.delete(slot);
  }

  receive(): unknown {
    return MISSING;
  }

  release(slot: string): void {
    this.values.forget(slot);
  }

  close(erase: boolean): void {
    this.values.forgetAll(erase);
  }
}
