// Drafts of this library's maps, of any family.

import { cursorOf, findToken, findValue, withToken } from '../../collections/core/entries.js';
import { transformEntries, type Keyed } from '../../collections/core/keyed.js';
import { MISSING } from '../../contracts.js';
import { sameAtom } from '../../equiv/core/atoms.js';
import { checkFunction } from '../../equiv/core/errors.js';
import { DRAFT, reveal } from '../../equiv/core/token.js';
import { KeyedDraft, KeyedState } from './keyed.js';
import { call, lend } from './object-draft.js';
import { baseIn, replacement, type DraftState, type Resolver } from './state.js';

type AnyMap = Keyed<'map'>;
type Entry = [key: unknown, value: unknown];
type Test = (value: unknown, key: unknown) => unknown;

/**
 * The version has the keys as they are by now. The states of its values lie beside it, so that a
 * value that is only read costs the map none of its sharing.
 */
export class MapState extends KeyedState<AnyMap> {
  /** By stored token, which stands for all equal keys. Those of deleted keys stay behind. */
  private children: Map<unknown, DraftState> | undefined = undefined;

  protected makeDraft(): object {
    return new MapDraft(this);
  }

  /** The draft or the value for a key, or else `fallback`. */
  get(key: unknown, fallback?: unknown): unknown {
    const { version } = this.live;
    const value = findValue(version, key);
    if (value === MISSING) return fallback;
    return typeof value === 'object' ? this.draftAt(findToken(version, key), value) : value;
  }

  set(key: unknown, value: unknown): void {
    const child = this.live.scope.adopt(value);
    this.advance('set', [key, baseIn(child ?? value)]);
    if (child === undefined) this.children?.delete(findToken(this.version, key));
    else (this.children ??= new Map()).set(findToken(this.version, key), child);
  }

  /** The entries that are there at the start and still are at their turn, each as it is then. */
  *entries(): Generator<Entry> {
    const start = this.live.version;
    const cursor = cursorOf(start);
    while (cursor.advance()) {
      const { key: token, value } = cursor;
      const part =
        this.live.version === start ? this.draftAt(token, value) : this.get(token, MISSING);
      if (part !== MISSING) yield [reveal(token), part];
    }
  }

  /** The map with a draft for each value. Costs O(n). */
  withDrafts(): AnyMap {
    return transformEntries(this.version, (token, value) => this.draftAt(token, value));
  }

  build(resolver: Resolver): AnyMap {
    const { version, children } = this;
    const hasWrites = version !== this.base;
    let result = version;
    for (const [token, child] of children ?? []) {
      if (!child.isChanged && !child.isNew) continue;
      if (hasWrites && !sameAtom(findToken(version, token), token)) continue;
      result = withToken(result, token, resolver.part(token, child));
    }
    return hasWrites ? this.baseOr(result) : result;
  }

  private draftAt(token: unknown, value: unknown): unknown {
    let child = this.children?.get(token);
    if (child !== undefined) return child.draft;
    child = this.open(value);
    if (child === undefined) return value;
    (this.children ??= new Map()).set(token, child);
    return child.draft;
  }
}

class MapDraft extends KeyedDraft<MapState> {
  get(key: unknown): unknown {
    return this[DRAFT].get(key);
  }

  getOr(key: unknown, fallback: unknown): unknown {
    return this[DRAFT].get(key, fallback);
  }

  set(key: unknown, value: unknown): this {
    this[DRAFT].set(key, value);
    return this;
  }

  update(key: unknown, ...rest: unknown[]): this {
    const [update, fallback] = rest[1] === undefined ? rest : [rest[1], rest[0]];
    checkFunction(update);
    const state = this[DRAFT];
    // The fallback gets a draft too, as it may be a collection, which the callback changes in place.
    const old = this.has(key) ? state.get(key) : (state.scope.adopt(fallback)?.draft ?? fallback);
    return this.set(key, replacement(old, (update as (old: unknown) => unknown)(old), 'update'));
  }

  modify(key: unknown, modify: (old: unknown) => unknown): this {
    checkFunction(modify);
    const value = modify(this.get(key));
    if (value !== undefined) return this.set(key, value);
    this[DRAFT].advance('delete', [key]);
    return this;
  }

  setAll(entries: Iterable<Entry>): this {
    return this.merge(entries);
  }

  merge(entries: Iterable<Entry>, resolve?: (...args: unknown[]) => unknown): this {
    if (resolve !== undefined) checkFunction(resolve);
    // Through a map, which checks every entry before the first is written.
    const empty = call(this[DRAFT].live.version, 'clear', []);
    for (const [key, theirs] of call(empty, 'setAll', [entries]) as Iterable<Entry>) {
      const ours = resolve === undefined ? MISSING : this.getOr(key, MISSING);
      this.set(
        key,
        ours === MISSING ? theirs : replacement(ours, resolve!(ours, theirs, key), 'merge'),
      );
    }
    return this;
  }

  entries(): Iterable<Entry> {
    return this[DRAFT].live.entries();
  }

  [Symbol.iterator](): Iterable<Entry> {
    return this.entries();
  }

  *values(): Iterable<unknown> {
    for (const [, value] of this.entries()) yield value;
  }

  forEach(callback: Test): void {
    checkFunction(callback);
    for (const [key, value] of this.entries()) callback(value, key);
  }

  find(test: Test): Entry | undefined {
    checkFunction(test);
    for (const entry of this.entries()) if (test(entry[1], entry[0])) return entry;
    return undefined;
  }

  some(test: Test): boolean {
    return this.find(test) !== undefined;
  }

  every(test: Test): boolean {
    checkFunction(test);
    return !this.some((value, key) => !test(value, key));
  }
}

lend(MapDraft, ['keySet'], (state, name, args) => call(state.version, name, args));
lend(MapDraft, ['first', 'last', 'at', 'floor', 'ceiling'], (state, name, args) => {
  const entry = call(state.version, name, args) as Entry | undefined;
  return entry && [entry[0], state.get(entry[0])];
});
lend(MapDraft, ['slice'], (state, name, args) => [...draftsOf(state, name, args)]);
lend(MapDraft, ['range'], draftsOf);
const wholes = [
  ...['reduce', 'filter', 'partition', 'mapValues', 'mapKeys'],
  ...['toArray', 'toNative', 'toValueMap', 'toDraft', 'asReadonlyMap'],
];
lend(MapDraft, wholes, (state, name, args) => call(state.withDrafts(), name, args));

/** The entries that a method of the version gives, with drafts for their values. */
function draftsOf(state: MapState, name: string, args: unknown[]): Iterable<Entry> {
  const entries = call(state.version, name, args) as Iterable<Entry>;
  return (function* () {
    for (const [key] of entries) {
      const value = state.get(key, MISSING);
      if (value !== MISSING) yield [key, value];
    }
  })();
}
