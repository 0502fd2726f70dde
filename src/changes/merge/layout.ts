// The order of a merged list. An item that both sides left in place is an anchor, and every other
// lies in a region between two anchors, which the side that placed it decides:
//
//   base      a       b   c       d        anchors: a, d
//   ours      a   x       c       d   b    b goes to region 4, and x is new in region 2
//   theirs  c a       b           d        c goes to region 0
//   region  0 1       2           3   4
//
// So only the items within one region have to be put in order.

import type { SequenceEditor } from '../../containers/container.js';
import { countBelow } from '../../containers/sequences.js';
import { isIdentical } from '../../contracts.js';
import { groupBy } from '../grouping.js';
import type { Slot } from './side.js';

/** An item that both sides have, with the new ones that either put next to it, or a new one alone. */
interface Run {
  region: number;
  readonly slot: Slot;
  readonly before: Slot[];
  readonly after: Slot[];
}

/** With more pairs than this to check, all our moves give way to theirs. */
const MAX_PAIRS = 1_000_000;

const ourIndex = (slot: Slot) => (slot.isOurs ? slot : slot.partner!).index;
const theirIndex = (slot: Slot) => (slot.isOurs ? slot.partner! : slot).index;
const ourSlot = (slot: Slot) => (slot.isOurs ? slot : slot.partner!);
const isOfAll = ({ slot }: Run) => slot.partner !== undefined && slot.origin !== undefined;
const isAddedByBoth = ({ slot }: Run) => slot.partner !== undefined && slot.origin === undefined;

/** Whether both sides put one item before another. */
function bothPut({ slot: a }: Run, { slot: b }: Run): boolean {
  if (a.partner === undefined || b.partner === undefined) return false;
  return ourIndex(a) < ourIndex(b) && theirIndex(a) < theirIndex(b);
}

export class Layout {
  /** Our slots whose moves have given way to theirs. */
  readonly #yielded = new Set<Slot>();

  /** `loose` are the indexes in the base that are no anchors, ascending. */
  constructor(private readonly loose: readonly number[]) {}

  /** Twice the number of anchors before a slot, and one more if it is an anchor. */
  regionOf({ position }: Pick<Slot, 'position'>): number {
    const index = Math.floor(position);
    const passed = countBelow(this.loose, index);
    const isAnchor = position !== index && this.loose[passed] !== index;
    return 2 * (index - passed) + Number(isAnchor);
  }

  /** Writes the slots' items to our version of the list. */
  write(editor: SequenceEditor, slots: Slot[], theirsWins: boolean): void {
    slots.sort(
      (a, b) => a.position - b.position || Number(b.isOurs) - Number(a.isOurs) || a.index - b.index,
    );
    let runs = this.#arrange(slots);
    while (theirsWins && this.#yieldMoves(runs)) runs = this.#arrange(slots);

    const merged = groupBy(runs, ({ region }) => region);
    /** How many items lie before the region in hand, besides the anchors. */
    let passed = 0;
    for (const [region, all] of groupBy(slots, (slot) => this.regionOf(slot))) {
      const old = all.filter(({ isOurs }) => isOurs).map(({ value }) => value);
      const items = (merged.get(region) ?? [])
        .flatMap(({ before, slot, after }) => [...before, slot, ...after])
        .flatMap((slot) => slot.items);
      replaceItems(editor, (region >> 1) + passed, old, items);
      passed += items.length - (region % 2);
    }
  }

  #arrange(slots: readonly Slot[]): Run[] {
    const runs = this.#runsOf(slots);
    const ofAll = [...runs.keys()].filter((index) => isOfAll(runs[index]));
    const byOrder = (a: Run, b: Run) => (this.#precedes(a.slot, b.slot) ? -1 : 1);
    for (const indexes of groupBy(ofAll, (index) => runs[index].region).values()) {
      const sorted = indexes.map((index) => runs[index]).sort(byOrder);
      indexes.forEach((index, i) => (runs[index] = sorted[i]));
    }

    // An item that both sides added is at our place for it, which a move may have made wrong.
    const moved = ofAll.filter((index) => runs[index].slot.gap !== undefined);
    const isWrong = (run: Run, index: number) =>
      moved.some((at) => (at < index ? bothPut(run, runs[at]) : bothPut(runs[at], run)));
    const misplaced = runs.filter((run, index) => isAddedByBoth(run) && isWrong(run, index));
    for (const run of misplaced) keepAgreedOrder(run, runs);
    return runs;
  }

  /** Two items keep the order that both sides give them, or take it from the side that changed it. */
  #precedes(a: Slot, b: Slot): boolean {
    const inTheirs = theirIndex(a) < theirIndex(b);
    const weChangedIt = ourIndex(a) < ourIndex(b) !== a.origin! < b.origin!;
    const weGaveWay = this.#yielded.has(ourSlot(a)) || this.#yielded.has(ourSlot(b));
    return weChangedIt && !weGaveWay ? ourIndex(a) < ourIndex(b) : inTheirs;
  }

  /** The runs, by their gaps. In one gap, ours come first. */
  #runsOf(slots: readonly Slot[]): Run[] {
    const runOf = new Map<Slot | undefined, Run>();
    for (const slot of slots.filter(({ items }) => items.length > 0)) {
      runOf.set(slot, { region: this.regionOf(slot), slot, before: [], after: [] });
    }
    const gaps = groupBy(slots, ({ isOurs, position }) => (isOurs ? position : -1 - position));
    for (const gap of gaps.values()) {
      let host: Run | undefined;
      const leading: Slot[] = [];
      for (const slot of gap) {
        const run = runOf.get(slot) ?? runOf.get(slot.partner);
        if (run?.region !== this.regionOf(slot)) continue;
        if (slot.partner === undefined) (host?.after ?? leading).push(slot);
        else {
          host = run;
          for (const each of leading.splice(0)) run.before.push(each);
        }
      }
    }
    for (const { before, after } of runOf.values()) {
      for (const slot of [...before, ...after]) runOf.delete(slot);
    }
    return [...runOf.values()];
  }

  /** Where our moves have undone an order that theirs changed, takes ours back. */
  #yieldMoves(runs: readonly Run[]): boolean {
    const slots = runs.filter(isOfAll).map(({ slot }) => slot);
    const ours = slots
      .map(ourSlot)
      .filter((slot) => slot.gap !== undefined && !this.#yielded.has(slot));
    const theirs = [...slots.keys()].filter((i) => ourSlot(slots[i]).partner!.gap !== undefined);
    if (ours.length === 0 || theirs.length === 0) return false;

    const isUndone = (a: Slot, b: Slot) => a.origin! < b.origin! && theirIndex(a) > theirIndex(b);
    const undone = new Set<Slot>();
    const canCheck = theirs.length * slots.length <= MAX_PAIRS;
    for (const i of canCheck ? theirs : []) {
      slots.forEach((other, j) => {
        if (j < i ? isUndone(other, slots[i]) : isUndone(slots[i], other)) {
          undone.add(ourSlot(other)).add(ourSlot(slots[i]));
        }
      });
    }
    if (canCheck && undone.size === 0) return false;
    const culprits = ours.filter((slot) => undone.has(slot));
    for (const slot of culprits.length > 0 ? culprits : ours) {
      this.#yielded.add(slot);
      if (slot.items.length > 0) [slot.partner!.items, slot.items] = [slot.items, []];
    }
    return true;
  }
}

/** Moves an item that both sides added past the others, as far as both sides have it. */
function keepAgreedOrder(run: Run, runs: Run[]): void {
  const index = runs.indexOf(run);
  const first = runs.findIndex((other, i) => i < index && bothPut(run, other));
  const target =
    first >= 0 ? first : runs.findLastIndex((other, i) => i > index && bothPut(other, run));
  if (target < 0) return;
  run.region = runs[target].region;
  runs.splice(target, 0, ...runs.splice(index, 1));
}

/** Replaces only what differs, so that the rest stays shared. */
function replaceItems(editor: SequenceEditor, index: number, old: unknown[], items: unknown[]) {
  const most = Math.min(old.length, items.length);
  let [head, tail] = [0, 0];
  while (head < most && isIdentical(old[head], items[head])) head++;
  while (head + tail < most && isIdentical(old.at(-1 - tail), items.at(-1 - tail))) tail++;
  editor.splice(index + head, old.length - head - tail, items.slice(head, items.length - tail));
}
