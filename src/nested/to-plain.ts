import type { UndoHistory } from '../collections/history/undo-history.js';
import type { ValueList } from '../collections/list/value-list.js';
import type { PersistentMap } from '../collections/map/map.js';
import type { PersistentSet } from '../collections/set/set.js';
import { setField, type Fields } from '../equiv/core/fields.js';
import { containerOf } from '../containers/container-of.js';
import type { Container, Entry } from '../containers/container.js';
import type { Leaf } from './path-types.js';
import { Walk } from '../containers/walk.js';

/** An empty map has no key that is not a string, so it becomes an empty object. */
type PlainMap<K, V> = [K] extends [string]
  ? string extends K
    ? { [key: string]: Plain<V> }
    : { [Key in K]?: Plain<V> }
  : [Plain<K>, Plain<V>][] | { [key: string]: [K & string] extends [never] ? never : Plain<V> };

/** What `toPlain` makes of a `T`. */
export type Plain<T> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? number extends T['length']
      ? Plain<T[number]>[]
      : { -readonly [Index in keyof T]: Plain<T[Index]> }
    : T extends PersistentMap<infer K, infer V> | ReadonlyMap<infer K, infer V>
      ? PlainMap<K, V>
      : T extends ValueList<infer Item> | PersistentSet<infer Item> | ReadonlySet<infer Item>
        ? Plain<Item>[]
        : T extends UndoHistory<infer State>
          ? { past: Plain<State>[]; present: Plain<State>; future: Plain<State>[]; limit?: number }
          : T extends Leaf
            ? T
            : { -readonly [Name in keyof T]: Plain<T[Name]> };

/**
 * A copy made of plain objects and arrays. Lists and sets become arrays, and maps become objects,
 * or arrays of pairs where a key is no string. Dates and class instances stay. Costs O(n).
 */
export function toPlain<T>(value: T): Plain<T> {
  return new Conversion().visit(value) as Plain<T>;
}

class Conversion extends Walk<unknown> {
  visit(value: unknown): unknown {
    const container = containerOf(value);
    if (container === undefined) return value;
    return this.enter(value, undefined, () => this.#convert(container, value));
  }

  #convert(container: Container, value: unknown): unknown {
    const entries = Array.from(container.entries(value));
    switch (container.shape) {
      case 'record':
        return this.#toObject(entries);
      case 'map':
        if (entries.every(([key]) => typeof key === 'string')) return this.#toObject(entries);
        return entries.map(([key, part]) => [this.visitPart(key, key), this.visitPart(key, part)]);
      case 'set':
      case 'sequence':
        return entries.map(([step, part]) => this.visitPart(step, part));
      case 'history':
        return this.#toObject(Object.entries((value as UndoHistory<unknown>).toJSON()));
    }
  }

  #toObject(entries: Entry[]): Fields {
    const object: Fields = {};
    for (const [name, part] of entries) {
      setField(object, name as PropertyKey, this.visitPart(name, part));
    }
    return object;
  }
}
