// Finding items among all the lists of one 'movable' pattern.

import type { Keyed } from '../collections/core/keyed.js';
import { containerOf } from '../containers/container-of.js';
import { MAX_DEPTH, tooDeep, type Steps } from '../containers/errors.js';
import { indexIn } from '../containers/pair-keyed.js';
import { MISSING } from '../contracts.js';
import type { Delta } from './delta.js';
import { identityOf } from './match.js';
import type { Scope } from './rules.js';

export interface Location {
  readonly path: Steps;
  /**
   * The path in a form that is equal in every version. It has identities in the place of indexes,
   * and begins anew at an item of the group, as that takes its own lists along when it moves.
   */
  readonly address: Steps;
}

/** An item in one version of a state. */
export interface Sighting extends Location {
  readonly value: unknown;
  readonly scope: Scope;
  readonly list: Location;
  readonly index: number;
  /** Where it moved to within its list, if it did. */
  readonly gap?: number | undefined;
}

const ROOT: Location = { path: [], address: [] };

/** The items of a group that a search has come across, by identity. */
export class Sightings {
  readonly items = new Map<unknown, Sighting[]>();
  readonly lists: (Location & { readonly size: number; readonly isKeyed: boolean })[] = [];

  constructor(
    private readonly pattern: string,
    private readonly wanted?: { has(id: unknown): boolean },
  ) {}

  of(id: unknown): Sighting[] {
    return this.items.get(id) ?? [];
  }

  /** Goes through all the lists in a value. */
  addAll(value: unknown, scope: Scope, at = ROOT): this {
    const container = scope.leadsTo(this.pattern) ? containerOf(value) : undefined;
    if (container === undefined) return this;
    if (at.path.length > MAX_DEPTH) throw tooDeep(at.path);
    scope.check(value, at.path);
    const isKeyed = container.shape !== 'sequence';
    let index = 0;
    for (const [step, part] of container.entries(value)) {
      const id = this.#idOf(scope, at, step, part, isKeyed);
      const inner = scope.at(step);
      if (this.#counts(scope, id) || inner.leadsTo(this.pattern)) {
        this.addAll(part, inner, this.#note(scope, at, { step, value: part, id, index }, step));
      }
      index++;
    }
    if (scope.pattern === this.pattern) this.lists.push({ ...at, size: index, isKeyed });
    return this;
  }

  /** Goes through what differs in one of a delta's two versions. */
  addChanged(delta: Delta | undefined, side: 'before' | 'after', at = ROOT): this {
    if (!delta?.scope.leadsTo(this.pattern)) return this;
    const { scope } = delta;
    if (delta.form === 'whole') return this.addAll(delta[side], scope, at);
    if (delta.form === 'entries') {
      for (const { step, [side]: value, delta: inner } of delta.entries) {
        if (value === MISSING) continue;
        const id = this.#idOf(scope, at, step, value, true);
        const index = id === undefined ? 0 : indexIn(delta[side] as Keyed, step);
        this.addChanged(inner, side, this.#note(scope, at, { step, value, id, index }, step));
      }
      return this;
    }
    for (const stretch of delta.trace.stretches) {
      for (const item of side === 'before' ? stretch.gone : stretch.come) {
        const { index, value, match } = item;
        const [old, fresh] = side === 'before' ? [item, match] : [match, item];
        const found = { step: index, value, id: identityOf(item), index, gap: old && fresh?.gap };
        const place = this.#note(scope, at, found, old?.index ?? Symbol());
        if (match) this.addChanged(delta.deltas.get(fresh!), side, place);
        else this.addAll(value, scope.at(index), place);
      }
    }
    return this;
  }

  #idOf(scope: Scope, at: Location, step: unknown, value: unknown, isKeyed: boolean): unknown {
    if (isKeyed) return scope.pattern === this.pattern ? scope.identities.intern(step) : undefined;
    return scope.identities.ofItem(value, at.path, step as number);
  }

  #counts(scope: Scope, id: unknown): boolean {
    return scope.pattern === this.pattern && id !== undefined && this.wanted?.has(id) !== false;
  }

  /** The location of a part. `oldStep` leads to it in the base. */
  #note(scope: Scope, list: Location, found: Found, oldStep: unknown): Location {
    const { step, id, ...item } = found;
    const isMember = scope.pattern === this.pattern && id !== undefined;
    const address = isMember ? [{ id }] : [...list.address, id === undefined ? oldStep : { id }];
    const place = { path: [...list.path, step], address };
    if (this.#counts(scope, id)) {
      if (!this.items.has(id)) this.items.set(id, []);
      this.of(id).push({ ...place, ...item, list, scope: scope.at(step) });
    }
    return place;
  }
}

interface Found extends Pick<Sighting, 'value' | 'index' | 'gap'> {
  readonly step: unknown;
  readonly id: unknown;
}
