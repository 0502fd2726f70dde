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
import { type Claim, type Merger, type Verdict } from './dispute.js';
import { hasMoved } from './items.js';

/** An item in the three versions. A side that left it alone has the sighting of the base. */
interface Traveller {
  readonly id: unknown;
  readonly base: Sighting | undefined;
  readonly ours: Sighting | undefined;
  readonly theirs: Sighting | undefined;
}

/** What the result is to hold of a traveller. */
interface Plan extends Traveller {
  /** It is `MISSING` if the item is to go. */
  value: unknown;
  /** The better first. */
  places: Sighting[];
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

  has(id: unknown): boolean {
    return this.#all.has(id);
  }

  settle(merger: Merger, merged: unknown): unknown {
    if (!this.needChecking || this.#all.size === 0) return merged;
    const { scope } = this.delta;
    // Where moves would put two items inside each other, the weaker side's is the one to fail.
    const isWeaker = ({ ours, theirs, places }: Plan) =>
      Number(places[0] === (merger.policy.theirsWins ? ours : theirs));
    const plans = Array.from(this.#all.values(), (traveller) => planFor(traveller, merger));
    plans.sort((a, b) => isWeaker(a) - isWeaker(b));
    // A change to an item that holds others may add or remove those, so it is made alone.
    const nests = plans.some(({ places }) => places[0].scope.leadsTo(this.pattern));
    const limit = nests ? 1 : Infinity;

    for (let round = 0; round < MAX_ROUNDS_EACH * plans.length; round++) {
      const found = new Sightings(this.pattern, this.#all).addAll(merged, scope);
      const corrections = plans.flatMap((plan) => correct(plan, found));
      let changes = corrections.sort(nests ? byDepth : inTurn).slice(0, limit);
      if (changes.length === 0) {
        const displaced = plans.filter((plan) => isDisplaced(plan, found)).slice(-limit);
        if (displaced.length === 0) return merged;
        changes = displaced.flatMap((plan) => rehouse(plan, found, merger));
      }
      merged = applyChanges(merged, changes, scope);
    }
    return merger.settle(this.delta, this.ours);
  }
}

function planFor(traveller: Traveller, merger: Merger): Plan {
  const { base, ours, theirs } = traveller;
  const places = [ours, theirs].filter((place) => place !== undefined);
  const plan = { ...traveller, value: places[0].value, places };
  const isInAll = base && ours && theirs;
  if (isInAll) {
    const delta = deltaOf(base.value, theirs.value, base.scope, base.path);
    merger.path = [...base.path];
    if (delta) plan.value = merger.apply(delta, ours.value);
    merger.path = [];
    const [weMoved, theyMoved] = places.map(
      (at) => !inOneList(base, at) || hasMoved(base.index, at.gap),
    );
    if (!weMoved) places.reverse();
    if (!weMoved || !theyMoved || inOneList(ours, theirs)) return plan;
  }
  const [, atTheirs] = dispute(plan, merger, isInAll && [plan.value]);
  if (atTheirs.length > 0) places.reverse();
  return plan;
}

/** Lets the policy decide a plan's value. `items` stand for both sides' own, once those are merged. */
function dispute(plan: Plan, { policy }: Merger, items?: readonly unknown[]): Verdict {
  const { base, ours, theirs } = plan;
  const claim = (side?: Sighting): Claim =>
    side
      ? { items: items ?? [side.value], isNew: !base, path: side.path }
      : { items: [], isNew: false };
  const verdict = policy.settleItems({
    path: (base ?? ours!).path,
    base: base ? [base.value] : [],
    ours: claim(ours),
    theirs: claim(theirs),
  });
  plan.value = [...verdict[0], ...verdict[1], MISSING][0];
  return verdict;
}

/** The changes that leave one copy of an item, with the right value. */
function correct({ id, base, ours, theirs, value, places }: Plan, found: Sightings): DeepChange[] {
  const copies = found.of(id);
  const outer = copies.filter((copy) => !copies.some((other) => isInside(copy, other)));
  const placed = places.flatMap((place) => outer.filter((copy) => inOneList(copy, place)));
  const kept = value === MISSING ? undefined : (placed.at(0) ?? outer.at(0));
  return copies.flatMap((copy): DeepChange | [] => {
    if (copy !== kept) return { kind: 'removed', path: copy.path };
    const isOneSided = [base, ours, theirs].some(
      (side) => side && Object.is(side.value, copy.value),
    );
    const isStale = isOneSided && !Object.is(copy.value, value);
    return isStale ? { kind: 'changed', path: copy.path, after: value } : [];
  });
}

/** Whether an item is missing, or is only at its second place. */
function isDisplaced({ id, value, places: [first, second] }: Plan, found: Sightings): boolean {
  const copy = found.of(id).at(0);
  if (value === MISSING || copy === undefined) return value !== MISSING;
  return second !== undefined && !inOneList(copy, first) && inOneList(copy, second);
}

/** It is a conflict that an item cannot have its place. It takes its other, or the first list. */
function rehouse(plan: Plan, found: Sightings, merger: Merger): DeepChange[] {
  dispute(plan, merger, [plan.value]);
  const listOf = (place: Sighting) =>
    found.lists.find(({ address }) => equals(address, place.list.address));
  const copy = found.of(plan.id).at(0);
  const place = copy ?? plan.places.find(listOf) ?? plan.places[0];
  const list = listOf(place) ?? found.lists.at(0);
  plan.places = [place];
  if (list === undefined) plan.value = MISSING;
  if (list === undefined || copy !== undefined || plan.value === MISSING) return [];
  const index = Math.min(place.index, list.size);
  const path = [...list.path, list.isKeyed ? plan.id : index];
  return [{ kind: 'added', path, index, after: plan.value }];
}

const byDepth = (a: DeepChange, b: DeepChange) => a.path.length - b.path.length;

/** Writes come first, and removals go from the end, so that each index holds until its turn. */
function inTurn(a: DeepChange, b: DeepChange): number {
  const indexOf = ({ path }: DeepChange) => Number(Number.isInteger(path.at(-1)) && path.at(-1));
  return Number(a.kind === 'removed') - Number(b.kind === 'removed') || indexOf(b) - indexOf(a);
}
