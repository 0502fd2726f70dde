// Items that a side moved from one 'movable' list to another. To the merge of each list, such a move
// is a removal here and an insertion there, which is right unless the other side touched the item
// too, or a conflict took one end of the move with it. Then the item is put right in the result:
// it is there once, with both sides' edits.

import { MISSING } from '../../contracts.js';
import { equals } from '../../equiv/structural/default.js';
import type { DeepChange } from '../change.js';
import { deltaOf, type Delta } from '../delta.js';
import { Sightings, type Sighting } from '../groups.js';
import { applyChanges } from '../patch.js';
import { itemsIn, type Claim, type Merger, type Verdict } from './dispute.js';
import { hasMoved } from './items.js';

/** An item in the three versions. A side that left it alone has the sighting of the base. */
interface Traveller {
  readonly id: unknown;
  readonly base: Sighting | undefined;
  readonly ours: Sighting | undefined;
  readonly theirs: Sighting | undefined;
}

/** What the result is to hold: a value or `MISSING`, and its places, the better first. */
interface Plan {
  value: unknown;
  readonly places: Sighting[];
}

/** Should the corrections ever go round in circles, the whole state is one conflict. */
const MAX_ROUNDS_EACH = 8;

const inOneList = (a: Sighting, b: Sighting) => equals(a.list.address, b.list.address);
const isInside = (inner: Sighting, { path }: Sighting) =>
  inner.path.length > path.length && equals(inner.path.slice(0, path.length), path);

export class Travellers {
  /** Whether the merges of the lists may have left one of them wrong. */
  needChecking = false;
  readonly #all = new Map<unknown, Traveller>();

  constructor(
    private readonly pattern: string,
    private readonly delta: Delta,
    private readonly ours: unknown,
  ) {
    const sides = [deltaOf(delta.before, ours, delta.scope), delta].map((side) => ({
      gone: new Sightings(pattern).addChanged(side, 'before'),
      come: new Sightings(pattern).addChanged(side, 'after'),
    }));
    const doubtful = new Set<unknown>();
    for (const id of new Set(sides.flatMap(({ come }) => [...come.items.keys()]))) {
      if (sides.some(({ gone, come }) => gone.of(id).length > 1 || come.of(id).length > 1))
        continue;
      const base = sides[0].gone.of(id).at(0) ?? sides[1].gone.of(id).at(0);
      const [our, their] = sides.map(
        ({ gone, come }) => come.of(id).at(0) ?? (gone.items.has(id) ? undefined : base),
      );
      const [first, ...others] = [base, our, their].filter((sighting) => sighting !== undefined);
      if (others.every((other) => inOneList(first, other))) continue;
      this.#all.set(id, { id, base, ours: our, theirs: their });
      if (our !== base && their !== base) doubtful.add(id);
    }
    if (doubtful.size === 0) return;
    // An identity counts only if the rest of the group lacks it, which takes a search.
    const inBase = new Sightings(pattern, doubtful).addAll(delta.before, delta.scope);
    for (const id of doubtful) {
      if (inBase.of(id).length > (this.#all.get(id)!.base ? 1 : 0)) this.#all.delete(id);
      else this.needChecking = true;
    }
  }

  get count(): number {
    return this.#all.size;
  }

  has(id: unknown): boolean {
    return this.#all.has(id);
  }

  settle(merger: Merger, merged: unknown): unknown {
    if (!this.needChecking || this.count === 0) return merged;
    const { scope } = this.delta;
    const plans = Array.from(
      this.#all.values(),
      (each) => [each, this.#plan(merger, each)] as const,
    );
    // Where moves would put two items inside each other, the weaker side's is the one to fail.
    const isWeaker = ([{ ours, theirs }, { places }]: (typeof plans)[0]) =>
      Number(places[0] === (merger.policy.theirsWins ? ours : theirs));
    plans.sort((a, b) => isWeaker(b) - isWeaker(a));
    const nests = plans.some(([, { places }]) => places[0]?.scope.leadsTo(this.pattern));

    for (let round = 0; round < MAX_ROUNDS_EACH * plans.length; round++) {
      const found = new Sightings(this.pattern, this.#all).addAll(merged, scope);
      // A change to an item that holds others may add or remove those, so it is made alone.
      const limit = nests ? 1 : Infinity;
      let changes = plans.flatMap(([traveller, plan]) => correct(traveller, plan, found));
      changes = changes.sort(inTurn).slice(0, limit);
      if (changes.length === 0) {
        const lost = plans.filter(
          ([{ id }, plan]) => plan.value !== MISSING && !found.items.has(id),
        );
        if (lost.length === 0) return merged;
        changes = lost
          .slice(0, limit)
          .flatMap(([each, plan]) => this.#restore(merger, each, plan, found));
      }
      merged = applyChanges(merged, changes, scope);
    }
    return merger.settle(this.delta, this.ours);
  }

  #plan(merger: Merger, traveller: Traveller): Plan {
    const { base, ours, theirs } = traveller;
    const places = [ours, theirs].filter((place) => place !== undefined);
    let value = places[0].value;
    if (base && ours && theirs) {
      const delta = deltaOf(base.value, theirs.value, base.scope, base.path);
      merger.path = [...base.path];
      if (delta) value = merger.apply(delta, value);
      merger.path = [];
      const [weMoved, theyMoved] = places.map(
        (at) => !inOneList(base, at) || hasMoved(base.index, at.gap),
      );
      if (!weMoved) return { value, places: places.reverse() };
      if (!theyMoved || inOneList(ours, theirs)) return { value, places };
    }
    const [atOurs, atTheirs] = this.#dispute(merger, traveller, base && ours && theirs && [value]);
    return {
      value: [...atOurs, ...atTheirs, MISSING][0],
      places: atTheirs.length > 0 ? places.reverse() : places,
    };
  }

  #dispute(merger: Merger, { base, ours, theirs }: Traveller, items?: readonly unknown[]): Verdict {
    const claim = (side?: Sighting): Claim =>
      side
        ? { items: items ?? [side.value], isNew: !base, path: side.path }
        : { items: [], isNew: false };
    const { path } = base ?? ours!;
    return merger.policy.settleItems({
      path,
      base: base ? [base.value] : [],
      ours: claim(ours),
      theirs: claim(theirs),
    });
  }

  /** The change that puts back an item whose place is gone: to its other place, or the first list. */
  #restore(merger: Merger, traveller: Traveller, plan: Plan, { lists }: Sightings): DeepChange[] {
    const homes = plan.places.flatMap((place) => {
      const list = lists.find(({ address }) => equals(address, place.list.address));
      return list ? { list, place } : [];
    });
    const { list, place } = homes[0] ?? { list: lists.at(0), place: plan.places[0] };
    const kept = this.#dispute(merger, traveller, itemsIn(plan.value)).flat();
    plan.value = list && kept.length > 0 ? kept[0] : MISSING;
    if (plan.value === MISSING) return [];
    const index = Math.min(place.index, list!.size);
    const step = list!.isKeyed ? traveller.id : index;
    return [{ kind: 'added', path: [...list!.path, step], index, after: plan.value }];
  }
}

/** The changes that leave one copy of an item, with the right value. */
function correct(traveller: Traveller, { value, places }: Plan, found: Sightings): DeepChange[] {
  const copies = found.of(traveller.id);
  const outer = copies.filter((copy) => !copies.some((other) => isInside(copy, other)));
  const placed = places.flatMap((place) => outer.filter((copy) => inOneList(copy, place)));
  const kept = value === MISSING ? undefined : (placed.at(0) ?? outer.at(0));
  const { base, ours, theirs } = traveller;
  return copies.flatMap((copy): DeepChange | [] => {
    if (copy !== kept) return { kind: 'removed', path: copy.path };
    const isOneSided = [base, ours, theirs].some(
      (side) => side && Object.is(side.value, copy.value),
    );
    return isOneSided && !Object.is(copy.value, value)
      ? { kind: 'changed', path: copy.path, after: value }
      : [];
  });
}

/** Outer items come first, then writes, and removals go from the end, so that each index holds. */
function inTurn(a: DeepChange, b: DeepChange): number {
  const indexOf = ({ path }: DeepChange) =>
    typeof path.at(-1) === 'number' ? (path.at(-1) as number) : 0;
  return (
    a.path.length - b.path.length ||
    Number(a.kind === 'removed') - Number(b.kind === 'removed') ||
    indexOf(b) - indexOf(a)
  );
}
