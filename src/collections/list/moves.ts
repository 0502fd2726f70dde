// To a diff, a move is a removal here and an insertion there. If a merge took one half and not the
// other, the item would be lost or doubled. So the regions that a move links stand or fall together.

import { isObject } from '../../equiv/core/atoms.js';
import type { Same } from '../../vector/hunks.js';
import type { Vector } from '../../vector/node.js';
import { itemAt } from '../../vector/read.js';
import type { Region } from './regions.js';

/** The most comparisons to spend on finding moved objects that are equal but not identical. */
const MAX_COMPARISONS = 100_000;

type Move = readonly [from: Region, to: Region];

/** The region of each item in some ranges of a vector. One that comes twice has none. */
function regionsByItem(
  regions: readonly Region[],
  vector: Vector,
  rangeOf: (region: Region) => [number, number],
): Map<unknown, Region | undefined> {
  const found = new Map<unknown, Region | undefined>();
  for (const region of regions) {
    for (let [index, end] = rangeOf(region); index < end; index++) {
      const item = itemAt(vector, index);
      found.set(item, found.has(item) ? undefined : region);
    }
  }
  return found;
}

/** The items that one side removed once and inserted once. */
function movesBy(
  side: 'ours' | 'theirs',
  regions: readonly Region[],
  base: Vector,
  version: Vector,
  same?: Same,
): Move[] {
  const own = regions.filter(({ by }) => by === side || by === 'alike' || by === 'both');
  const removed = regionsByItem(own, base, ({ start, end }) => [start, end]);
  const inserted = regionsByItem(own, version, (region) =>
    side === 'ours' ? [region.ourStart, region.ourEnd] : [region.theirStart, region.theirEnd],
  );
  const maySearch = same !== undefined && removed.size * inserted.size <= MAX_COMPARISONS;
  const candidates = maySearch ? [...inserted.keys()] : [];
  const moves: Move[] = [];
  for (const [item, from] of removed) {
    const equal =
      inserted.has(item) || !isObject(item) ? item : candidates.find((c) => same!(item, c));
    const to = equal === undefined ? undefined : inserted.get(equal);
    if (from && to) moves.push([from, to]);
  }
  return moves;
}

/** The regions changed by one side alone that moves link to a region that both sides changed. */
export function contestedMoves(
  regions: readonly Region[],
  [base, ours, theirs]: readonly Vector[],
  same?: Same,
): Set<Region> {
  const shared = regions.filter(({ by }) => by === 'both' || by === 'alike');
  if (shared.length === 0) return new Set();
  const links = new Map<Region, Region[]>(regions.map((region) => [region, []]));
  for (const [from, to] of [
    ...movesBy('ours', regions, base, ours, same),
    ...movesBy('theirs', regions, base, theirs, same),
  ]) {
    links.get(from)!.push(to);
    links.get(to)!.push(from);
  }
  const reached = new Set(shared);
  // A set's iterator goes on to what is added meanwhile.
  for (const region of reached) for (const next of links.get(region)!) reached.add(next);
  for (const region of shared) reached.delete(region);
  return reached;
}
