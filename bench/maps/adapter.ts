// The interface that each file of ./libraries gives to one library.

export interface Maps<Map = unknown, Key = unknown> {
  /** Makes a new key in the library's own form from a plain one. This is never timed. */
  key(plain: unknown): Key;
  from(entries: [Key, number][]): Map;
  size(map: Map): number;
  get(map: Map, key: Key): number | undefined;
  set(map: Map, key: Key, value: number): Map;
  delete(map: Map, key: Key): Map;
  /** Adds up the values, by the library's fastest walk. */
  sum(map: Map): number;
}

/** Maps whose versions are compared. `equals` and `diff` are there if the library has them. */
export interface HashMaps<Map = unknown, Key = unknown> extends Maps<Map, Key> {
  forEach(map: Map, visit: (value: number, key: Key) => void): void;
  entries(map: Map): Iterable<readonly [Key, number]>;
  equals?(a: Map, b: Map): boolean;
  diff?(before: Map, after: Map): readonly unknown[];
}

export interface Sets<Set = unknown, Key = unknown> {
  key(plain: unknown): Key;
  from(items: Key[]): Set;
  size(set: Set): number;
  union(a: Set, b: Set): Set;
  intersection(a: Set, b: Set): Set;
  difference(a: Set, b: Set): Set;
}

export const HASHED_PEERS = ['immutable', 'effect', 'hamt_plus', 'seedtactics'];
export const SORTED_PEERS = ['sorted-btree', 'seedtactics'];

/** An adapter is a function of the kind of key. */
export type Adapter<Operations> = (keys: string) => Operations;

/** A suite's `libraries`, from the names of files in ./libraries and the export to take. */
export const adapters = (collection: string, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, `../../maps/libraries/${name}.ts#${collection}`]));
