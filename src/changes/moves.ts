// The moves in a delta, each with the indexes that hold when its turn comes.

import type { Keyed } from '../collections/core/keyed.js';
import { indexIn } from '../containers/pair-keyed.js';
import { arrays } from '../containers/sequences.js';
import type { Move, NamedItem, NamedPath } from './change.js';
import type { Delta, SequenceDelta, TableDelta } from './delta.js';
import { comeIn, eachNamesake, goneIn, identityOf, type Item } from './match.js';
import { Shifts } from './shifts.js';
import { traceItems, type Trace } from './trace.js';

/**
 * The moves that are known to have made one version of a list from another, in the new order.
 * `index` and `gap` count in the old version.
 */
export type KnownMoves = (
  before: unknown,
  after: unknown,
) => readonly { readonly index: number; readonly gap: number }[] | undefined;

/** A step of a path, or an item whose index depends on the moves so far. */
type Route = readonly ({ readonly step: unknown } | Place)[];

interface Place extends Item {
  readonly list: List;
}

class List {
  readonly shifts = new Shifts();
  readonly departed = new Set<number>();

  constructor(readonly route: Route) {}
}

/** Leaves out the moves inside an item that has moved, as their paths are not known yet. */
export function movesIn(delta: Delta, known?: KnownMoves): Move[] {
  const search = new Search(known);
  search.visit(delta, []);
  for (const { gone, come } of search.groups.values()) {
    eachNamesake(gone, come, (old, item) => (item.match = old));
  }
  return search.arrivals.flatMap((item) => (item.match ? move(item.match as Place, item) : []));
}

function move(from: Place, to: Place): Move | [] {
  const source = pathOf(from.list.route);
  if (source === undefined || pathOf(to.list.route) === undefined) return [];
  const index = from.list.shifts.indexOf(from.index);
  from.list.shifts.leave(from.index);
  from.list.departed.add(from.index);
  const target = { ...pathOf(to.list.route)!, index: to.list.shifts.indexOf(to.gap!) };
  to.list.shifts.arrive(to.gap!);
  const id = identityOf(from);
  const name = id === undefined ? { item: from.value } : { id };
  return { kind: 'moved', ...source, index, to: target, ...name };
}

function pathOf(route: Route): NamedPath | undefined {
  const path: unknown[] = [];
  const items: NamedItem[] = [];
  for (const part of route) {
    if ('step' in part) path.push(part.step);
    else if (part.list.departed.has(part.index)) return undefined;
    else {
      if (part.id !== undefined) items.push({ depth: path.length, id: part.id });
      path.push(part.list.shifts.indexOf(part.index));
    }
  }
  return items.length > 0 ? { path, items } : { path };
}

class Search {
  /** Inner lists come first, and the items of each in their new order. */
  readonly arrivals: Place[] = [];
  /** What left the lists of each 'movable' pattern, and what came to them. */
  readonly groups = new Map<string, { gone: Place[]; come: Place[] }>();

  constructor(private readonly known?: KnownMoves) {}

  visit(delta: Delta | undefined, route: Route): void {
    if (delta?.form === 'items') this.#visitItems(delta, route);
    else if (delta?.form === 'entries') this.#visitEntries(delta, route);
  }

  #visitItems(delta: SequenceDelta, route: Route): void {
    const { container, before, after, trace, scope } = delta;
    const list = new List(route);
    for (const [item, inner] of delta.deltas)
      this.visit(inner, [...route, { ...item.match!, list }]);
    const known = this.known?.(before, after);
    this.#add(delta, trace, (item) => ({ ...item, list }), known === undefined);
    for (const { index, gap } of known ?? []) {
      const value = container.get(before, index);
      const id = scope.identities.idOf(value, pathOf(route)!.path, index);
      const match = { index, value, id, list, match: undefined, gap: undefined };
      this.arrivals.push({ ...match, match, gap });
    }
  }

  #visitEntries(delta: TableDelta, route: Route): void {
    const { container, entries, scope } = delta;
    for (const entry of entries) this.visit(entry.delta, [...route, { step: entry.step }]);
    if (!delta.reorders && !(scope.rule === 'movable' && container.isOrdered?.(delta.before)))
      return;

    // An ordered collection is traced as the list of its keys' old indexes.
    const [before, after] = [delta.before as Keyed, delta.after as Keyed];
    const keys = [...before.keys()];
    const numbers = Array.from(after.keys(), (key) => {
      const index = indexIn(before, key);
      return index < 0 ? keys.push(key) - 1 : index;
    });
    const trace = traceItems(arrays, [...keys.keys()].slice(0, before.size), numbers, scope, []);
    const list = new List(route);
    const asKey = (item: Item) => {
      const key = keys[item.value as number];
      return { ...item, value: key, id: scope.identities.intern(key), list };
    };
    this.#add(delta, trace, asKey, true);
  }

  /** Notes what left a list, and what came to it. That waits a round if its own moves are known. */
  #add({ scope }: Delta, trace: Trace, placeOf: (item: Item) => Place, guesses: boolean): void {
    const isMovable = scope.rule === 'movable';
    if (isMovable && !this.groups.has(scope.pattern!)) {
      this.groups.set(scope.pattern!, { gone: [], come: [] });
    }
    const group = isMovable ? this.groups.get(scope.pattern!) : undefined;
    for (const item of goneIn(trace.stretches)) if (!item.match) group?.gone.push(placeOf(item));
    if (!guesses) return;
    for (const item of comeIn(trace.stretches)) {
      if (item.gap === undefined) continue;
      const place = { ...placeOf(item), match: item.match && placeOf(item.match) };
      this.arrivals.push(place);
      if (!item.match) group?.come.push(place);
    }
  }
}
