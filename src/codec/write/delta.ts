// What differs between two maps or sets, and which base it is least for.

import { WIDTH } from '../../btree/tree.js';
import { everyInTree } from '../../btree/walk.js';
import { zipTrees } from '../../btree/zip.js';
import { everyEntry, findValue } from '../../collections/core/entries.js';
import type { Keyed } from '../../collections/core/keyed.js';
import type { Columns } from '../../collections/core/kind.js';
import { byTicket, type OrderedRoot, type Slot } from '../../collections/ordered/backend.js';
import { MISSING, type Zip } from '../../contracts.js';
import { isSmall, NEAR, type Lineage } from './lineage.js';

/** How many unchanged entries may lie beside a change, in the nodes that it made new. */
const NEIGHBOURS = 2 * WIDTH;

/** What makes one collection of another: first the removals, then the writes. */
export class Delta implements Columns {
  readonly removed: unknown[] = [];
  readonly tokens: unknown[] = [];
  readonly values: unknown[] = [];
  /** Those of the writes, in an ordered collection. */
  readonly ranks: number[] = [];

  get size(): number {
    return this.removed.length + this.tokens.length;
  }

  write(token: unknown, value: unknown, rank?: number): true {
    this.tokens.push(token);
    this.values.push(value);
    if (rank !== undefined) this.ranks.push(rank);
    return true;
  }
}

const sequenceOf = ({ root }: Keyed) => (root as OrderedRoot).sequence;

/** All of a collection, as what makes it of an empty one. */
export function wholeOf(collection: Keyed): Delta {
  const delta = new Delta();
  if (collection.kind.orderCounts) {
    everyInTree(sequenceOf(collection), (_, slot) => {
      const { token, value, ticket } = slot as Slot;
      return delta.write(token, value, ticket);
    });
  } else everyEntry(collection, (token, value) => delta.write(token, value));
  return delta;
}

/**
 * The delta between two versions, unless it has more than `limit` changes. Costs O(limit × log n).
 * Keys and values count by identity, since equal ones can still differ: 0 and -0, 'a' and 'A'.
 */
function deltaWithin(base: Keyed, next: Keyed, limit: number): Delta | undefined {
  const delta = new Delta();
  let patience = (limit + 1) * NEIGHBOURS;
  const goOn = () => delta.size <= limit && --patience > 0;
  const zip = {
    left: (token: unknown) => (delta.removed.push(token), goOn()),
    right: (token: unknown, value: unknown, rank?: number) =>
      delta.write(token, value, rank) && goOn(),
    both(token: unknown, value: unknown, nextToken: unknown, nextValue: unknown, rank?: number) {
      const sameKey = Object.is(token, nextToken);
      if (!sameKey) delta.removed.push(token);
      if (!sameKey || !Object.is(value, nextValue)) delta.write(nextToken, nextValue, rank);
      return goOn();
    },
  };
  if (!base.kind.orderCounts) return base.kind.pair(base, next, zip) ? delta : undefined;

  // Paired by rank, so that an entry that has moved is another entry.
  const bySlots = {
    left: (_: unknown, slot: Slot) => zip.left(slot.token),
    right: (rank: number, slot: Slot) => zip.right(slot.token, slot.value, rank),
    both: (rank: number, ours: Slot, _: unknown, theirs: Slot) =>
      zip.both(ours.token, ours.value, theirs.token, theirs.value, rank),
  } as Zip;
  const finished = zipTrees(sequenceOf(base), sequenceOf(next), byTicket.compare, bySlots);
  return finished ? delta : undefined;
}

export interface Patch {
  readonly base: Keyed;
  readonly delta: Delta;
}

/** The smallest patch that makes `next` of one of the bases, if it has at most `most` changes. */
function smallestPatch(bases: Keyed[], next: Keyed, most: number): Patch | undefined {
  // The limit grows by rounds, so that a distant base costs no more than the nearest.
  for (let round = 1; ; round *= 4) {
    let limit = Math.min(round, most);
    let best: Patch | undefined;
    for (const base of bases) {
      const delta = limit >= 0 && deltaWithin(base, next, limit);
      if (!delta) continue;
      best = { base, delta };
      limit = delta.size - 1;
    }
    if (best || round >= most) return best;
  }
}

/** A key in common shows that the user's comparator can take the keys of both. */
function withKeyOf(collection: Keyed, others: Keyed[]): Keyed[] {
  const tokens = new Set<unknown>();
  everyEntry(collection, (token) => (tokens.add(token), true));
  return others.filter((other) => !everyEntry(other, (token) => !tokens.has(token)));
}

/** What a guess gives, unless it makes the user's comparator meet keys that it does not take. */
function guess<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

/** The patch on the collection that was in the same place before, if it is a small one. */
export function patchOnForerunner(collection: Keyed, base: Keyed): Patch | undefined {
  const delta = guess(() => deltaWithin(base, collection, Math.min(NEAR, collection.size >> 2)));
  return delta && { base, delta };
}

/** The value for a token in the collection that was in the same place before. */
export function valueInForerunner(collection: Keyed, token: unknown): unknown {
  const value = guess(() => findValue(collection, token));
  return value === MISSING ? undefined : value;
}

/** The smallest patch on a collection of the lineage, if there is one that is worth writing. */
export function patchFor(
  collection: Keyed,
  lineage: Lineage<Keyed>,
  forerunner: unknown,
): Patch | undefined {
  const { size } = collection;
  const relatives = lineage.relatives(collection);
  if (relatives.length > 0) return smallestPatch(relatives, collection, size - 1);
  if (!isSmall(collection)) return undefined;
  return smallestPatch(withKeyOf(collection, lineage.recent(forerunner)), collection, size >> 2);
}
