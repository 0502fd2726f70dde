import type { Sequence } from '../../containers/container.js';
import { isIdentical } from '../../contracts.js';
import { comparePlaced, type Order, type Placed } from '../order.js';
import { Branch } from './branch.js';

/** An array or a list. */
export class ListBranch extends Branch {
  declare readonly container: Sequence;
  declare readonly order: Order;

  slotAt(index: number): string {
    return this.order.slotAt(index);
  }

  stepOf(slot: string): number {
    return this.order.indexOf(slot);
  }

  protected update(old: unknown, slots: Iterable<string>): unknown {
    const { order, shelf } = this;
    const editor = this.container.open(old);
    const present: { index: number; slot: string; stays: boolean }[] = [];
    const arrivals: Placed[] = [];
    for (const slot of slots) {
      const position = shelf.positionOf(slot, this);
      const stays = order.isAt(slot, position);
      if (order.has(slot)) present.push({ index: order.indexOf(slot), slot, stays });
      if (position && !stays) arrivals.push({ slot, position });
    }

    // Each pass runs in one direction, in which an array's editor takes linear time for all.
    const leavers = new Map<string, unknown>();
    for (const { index, slot, stays } of present.sort((a, b) => b.index - a.index)) {
      const before = editor.get(index);
      if (stays) {
        const after = shelf.values.read(slot, before, this);
        if (!isIdentical(before, after)) editor.set(index, after);
      } else {
        leavers.set(slot, before);
        order.remove(index);
        editor.splice(index, 1, []);
      }
    }
    for (const placed of arrivals.sort(comparePlaced)) {
      const { slot } = placed;
      const before = leavers.has(slot) ? leavers.get(slot) : shelf.receive(slot);
      leavers.delete(slot);
      editor.splice(order.add(placed), 0, [shelf.values.read(slot, before, this)]);
    }
    for (const slot of leavers.keys()) shelf.release(slot);
    return editor.done();
  }
}
