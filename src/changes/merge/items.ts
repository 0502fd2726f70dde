// The merge of a list, item by item: which items the result has, and at which side's place for them.

import { isObject } from '../../equiv/core/atoms.js';
import { alignArrays } from '../align.js';
import type { Traced } from '../cells.js';
import type { SequenceDelta } from '../delta.js';
import { eachNamesake, identityOf } from '../match.js';
import { itemsIn, type Claim, type Merger } from './dispute.js';
import { countEach, groupBy } from '../grouping.js';
import { Layout } from './layout.js';
import { Side, type Slot, type Substitution } from './side.js';

export function mergeItems(merger: Merger, theirs: SequenceDelta, ours: Traced): unknown {
  return new ItemMerge(merger, theirs, ours).run();
}

/**
 * Whether an item has surely moved. Where two neighbours change places, it could be either, so
 * that is held against neither.
 */
export function hasMoved(origin: number | undefined, gap: number | undefined): boolean {
  return origin !== undefined && gap !== undefined && gap !== origin - 1 && gap !== origin + 2;
}

class ItemMerge {
  readonly #ours: Side;
  readonly #theirs: Side;
  readonly #counts = new Map<unknown, Map<unknown, number>>();

  constructor(
    private readonly merger: Merger,
    private readonly delta: SequenceDelta,
    private readonly ourList: Traced,
  ) {
    this.#ours = new Side(ourList, true, delta.scope);
    this.#theirs = new Side(delta, false, delta.scope);
  }

  run(): unknown {
    const [ours, theirs] = [this.#ours, this.#theirs];
    for (const index of theirs.touched.keys()) {
      if (!ours.touched.has(index)) continue;
      for (const side of [ours, theirs]) if (this.#isDoubtful(side, index)) side.splitMove(index);
    }
    const items = [...new Set([...ours.touched.keys(), ...theirs.touched.keys()])]
      .sort((a, b) => a - b)
      .map((index) => ({ index, our: ours.claim(index), their: theirs.claim(index) }));
    const loose = items.filter(({ our, their }) => !isInPlace(our) || !isInPlace(their));
    const layout = new Layout(loose.map(({ index }) => index));

    this.#pairNewItems();
    const clashes: Set<Substitution>[] = [];
    for (const { index, our, their } of items) {
      const [a, b] = [ours.substitutions.get(index), theirs.substitutions.get(index)];
      const last = clashes.at(-1);
      if (our && their) this.#mergeKept(index, our, their, layout);
      else if (!a || !b) this.#mergeRemoved(index, our ?? a, their ?? b);
      else if (last?.has(a) || last?.has(b)) last.add(a).add(b);
      else clashes.push(new Set([a, b]));
    }
    for (const clash of clashes) this.#mergeSubstitutions([...clash]);

    const editor = this.delta.container.open(this.ourList.after);
    layout.write(editor, [...ours.slots, ...theirs.slots], this.merger.policy.theirsWins);
    return editor.done();
  }

  /** Both sides still have this item. */
  #mergeKept(index: number, our: Slot, their: Slot, layout: Layout): void {
    const delta = their.traced && this.delta.deltas.get(their.traced);
    if (delta) our.items = itemsIn(this.merger.applyAt(index, delta, our.value));
    their.items = our.items;
    pair(our, their);

    const home = layout.regionOf({ position: index + 0.5 });
    const [ourWay, theirWay] = [layout.regionOf(our) - home, layout.regionOf(their) - home];
    const [weMoved, theyMoved] = [hasMoved(index, our.gap), hasMoved(index, their.gap)];
    const { theirsWins } = this.merger.policy;
    const areOpposed = ourWay * theirWay < 0;
    const areApart =
      ourWay !== theirWay && ((weMoved && theyMoved) || (areOpposed && !weMoved && !theyMoved));
    if (areApart && (areOpposed || !theirsWins)) {
      return this.#dispute([index], [our], [their]);
    }
    // Of two moves in one direction, the longer passes all the items that the shorter does.
    const isFurther = Math.abs(theirWay) > Math.abs(ourWay);
    const takesTheirs = areOpposed
      ? theyMoved || theirsWins
      : isFurther || (our.gap === undefined && their.gap !== undefined);
    (takesTheirs ? our : their).items = [];
  }

  /** Whether a move is known only by an identity that other items have too. */
  #isDoubtful(side: Side, index: number): boolean {
    const slot = side.touched.get(index);
    if (slot?.gap === undefined || identityOf(slot) === undefined) return false;
    if (isObject(slot.value) && !this.#isChanged(slot)) return false;
    const list = slot.isOurs ? this.ourList : this.delta;
    return !this.#isAlone(slot, list.before) || !this.#isAlone(slot, list.after);
  }

  /** At most one side has this item, and at most one put others in its place. */
  #mergeRemoved(index: number, our?: Slot | Substitution, their?: Slot | Substitution): void {
    const [ours, theirs] = [our, their].map((claim) => {
      if (claim === undefined) return [];
      if (!('slots' in claim)) return [claim];
      // One item for one is an edit. Any other replacement is a removal and an insertion.
      const isEdit = claim.indexes.length === 1 && claim.slots.length === 1;
      return isEdit && claim.slots[0].partner === undefined ? claim.slots : [];
    });
    const kept = [...ours, ...theirs].find(({ origin }) => origin !== undefined);
    if (kept && !hasMoved(index, kept.gap) && !this.#isChanged(kept)) kept.items = [];
    else if (ours.length + theirs.length > 0) this.#dispute([index], ours, theirs);
  }

  /** Both sides put new items in the place of the same ones. */
  #mergeSubstitutions(clash: Substitution[]): void {
    const slots = new Set(clash.flatMap((substitution) => substitution.slots));
    const own = [...slots].filter(({ partner }) => !slots.has(partner!));
    if (own.every(({ isOurs }) => isOurs === own[0].isOurs)) return;
    // What both sides added stays, whoever wins.
    const single = own.filter(({ partner }) => partner === undefined);
    const indexes = [...new Set(clash.flatMap((each) => each.indexes))].sort((a, b) => a - b);
    const [ours, theirs] = [true, false].map((side) =>
      single.filter((slot) => slot.isOurs === side),
    );
    if (single.length > 0) this.#dispute(indexes, ours, theirs);
  }

  /** An item that both sides added is one item: an equal one in one gap, or one identity anywhere. */
  #pairNewItems(): void {
    const { same } = this.delta.scope.equality;
    const [ours, theirs] = [this.#ours, this.#theirs].map(({ added }) =>
      added.sort((a, b) => a.index - b.index),
    );
    const theirRuns = groupBy(theirs, ({ position }) => position);
    for (const [position, run] of groupBy(ours, (slot) => slot.position)) {
      const other = theirRuns.get(position) ?? [];
      const [a, b] = [run, other].map((slots) => slots.map(({ value }) => value));
      let [i, j] = [0, 0];
      for (const hunk of [...alignArrays(a, b, same), undefined]) {
        while (i < (hunk?.start ?? a.length)) pair(run[i++], other[j++]).items = [];
        [i, j] = [hunk?.end ?? i, hunk?.otherEnd ?? j];
      }
    }
    eachNamesake(ours, theirs, (our, their) => {
      if (our.partner || their.partner) return;
      if (!this.#isAlone(our, this.ourList.after) || !this.#isAlone(their, this.delta.after))
        return;
      pair(our, their);
      if (same(our.value, their.value)) their.items = [];
      else this.#dispute([], [our], [their]);
    });
  }

  #isChanged({ traced, value }: Slot): boolean {
    return traced !== undefined && !this.delta.scope.equality.same(traced.match!.value, value);
  }

  /** Whether no other item has this identity. That takes the whole list, so it is asked last. */
  #isAlone(slot: Slot, list: unknown): boolean {
    const { container, scope } = this.delta;
    const idOf = (item: unknown, index: number) =>
      scope.identities.ofItem(item, this.merger.path, index);
    if (!this.#counts.has(list)) this.#counts.set(list, countEach(container.items(list).map(idOf)));
    return this.#counts.get(list)!.get(identityOf(slot)) === 1;
  }

  #dispute(indexes: number[], ours: readonly Slot[], theirs: readonly Slot[]): void {
    const { container, before, scope } = this.delta;
    const slots = [...ours, ...theirs];
    const index = indexes[0] ?? Math.floor(Math.min(ours[0].position, theirs[0].position));
    const dispute = {
      path: [...this.merger.path, index],
      base: indexes.map((each) => container.get(before, each)),
      ours: claimOf(ours, indexes),
      theirs: claimOf(theirs, indexes),
    };
    const verdict = this.merger.settleItems(dispute, scope, identityOf(slots[0]));
    for (const slot of slots) slot.items = [];
    if (ours.length > 0) ours[0].items = verdict[0];
    if (theirs.length > 0) theirs[0].items = verdict[1];
  }
}

const isInPlace = (slot: Slot | undefined) => slot !== undefined && slot.gap === undefined;

/** Says that two slots are for one item, and gives theirs. */
function pair(our: Slot, their: Slot): Slot {
  our.partner = their;
  their.partner = our;
  return their;
}

function claimOf(slots: readonly Slot[], indexes: number[]): Claim {
  const isNew = slots.length > 0 && slots[0].origin === undefined;
  const isElsewhere = !isNew || indexes.length === 0;
  return {
    items: slots.flatMap(({ items }) => items),
    isNew,
    gap: isElsewhere ? slots[0]?.gap : undefined,
  };
}
