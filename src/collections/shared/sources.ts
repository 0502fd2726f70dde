// Reading the entries and items that callers pass in, as tokens of a rule.

import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction, describe, KeyError } from '../../equiv/core/errors.js';
import { publish } from '../../equiv/core/publish.js';
import { sameRule, type Rule } from '../../equiv/core/rule.js';
import { keepable, reveal, revealUnchanged } from '../../equiv/core/token.js';
import { structuralRule, tokenOf } from '../../equiv/structural/default.js';
import type { Resolve } from '../../contracts.js';
import { areAlike, withContents, type Collection } from './collection.js';
import { Reader } from './reader.js';
import { admitting } from './sealing.js';

/** Tokens, and the value for each. */
export interface Columns {
  readonly tokens: unknown[];
  readonly values: unknown[];
}

export const lastWins: Resolve = (_, theirs) => theirs;

export function iterable<T>(source: Iterable<T>): Iterable<T> {
  if (typeof source?.[Symbol.iterator] === 'function') return source;
  throw new TypeError(
    `Expected an iterable, but got ${describe(source)}. For an object, pass Object.entries(it).`,
  );
}

/** The strategy that was given, or else the source's own if it is a map or a set as wanted. */
export function strategyFor<S>(given: S | undefined, source?: unknown, isMap?: boolean): S {
  if (given !== undefined) return given;
  const inherits = source instanceof Reader && source.isMap === isMap;
  return publish(inherits ? source.store.rule : structuralRule);
}

/** Reads a collection. Under its own rule it keeps its tokens; under another it is filed anew. */
export function readCollection(source: Reader<unknown>, rule: Rule, withValues: boolean): Columns {
  const columns: Columns = { tokens: [], values: [] };
  const own = source.store.rule;
  const keepsTokens = sameRule(own, rule);
  source.store.every(source.stableRoot(), (token, value) => {
    columns.tokens.push(keepsTokens ? token : rule.snapshot(revealUnchanged(token, own)));
    return columns.values.push(withValues ? value : undefined) > 0;
  });
  return columns;
}

export function readEntries(source: Iterable<unknown>, rule: Rule): Columns {
  if (source instanceof Reader && source.isMap) return readCollection(source, rule, true);
  // An array says how much room to make, which spares copying the columns as they grow.
  const room = Array.isArray(source) ? source.length : 0;
  const tokens = new Array<unknown>(room);
  const values = new Array<unknown>(room);
  let count = 0;
  for (const entry of iterable(source)) {
    if (!Array.isArray(entry) || entry.length !== 2) {
      throw new TypeError(`Entry ${count} is ${describe(entry)}, not a [key, value] pair.`);
    }
    tokens[count] = tokenOf(rule, entry[0]);
    values[count++] = keepable(entry[1]);
  }
  tokens.length = values.length = count;
  return { tokens, values };
}

export function readItems(source: Iterable<unknown>, rule: Rule): Columns {
  if (source instanceof Reader && !source.isMap) return readCollection(source, rule, false);
  const tokens: unknown[] = [];
  for (const item of iterable(source)) tokens.push(tokenOf(rule, item));
  return { tokens, values: tokens.map(() => undefined) };
}

/** Keys to look up. A set's are given as tokens, so that a changed retained key is still right. */
export function readProbes(source: Iterable<unknown>, rule: Rule): Iterable<unknown> {
  if (!(source instanceof Reader) || source.isMap) return iterable(source);
  const own = source.store.rule;
  const { tokens } = readCollection(source, own, false);
  return sameRule(own, rule) ? tokens : tokens.map((token) => revealUnchanged(token, own));
}

/** Fills an empty collection. */
export function built<C extends Collection>(
  empty: C,
  { tokens, values }: Columns,
  resolve = lastWins,
): C {
  let { store } = empty;
  for (let i = 0; i < tokens.length; i++) store = admitting(store, tokens[i]);
  return withContents(empty, store.build(tokens, values, resolve), store);
}

/** Fills an empty collection from a source, which is the result itself if it is alike. */
export function filled<C extends Collection>(empty: C, source: Iterable<unknown>): C {
  if (areAlike(empty, source)) return source as unknown as C;
  return built(empty, (empty.isMap ? readEntries : readItems)(source, empty.store.rule));
}

export function fallTogether(token: unknown, wayOut: string): KeyError {
  const key = reveal(token);
  const named = isObject(key) ? `(${describe(key)})` : describe(key);
  return new KeyError(`${named} comes twice, as two keys fall together. ${wayOut}`);
}

function gathered<C extends Collection, T>(
  empty: C,
  items: Iterable<T>,
  keyOf: (item: T) => unknown,
  valueOf: (item: T) => unknown,
  resolve?: Resolve,
): C {
  checkFunction(keyOf, 'keyOf');
  const columns: Columns = { tokens: [], values: [] };
  for (const item of iterable(items)) {
    columns.tokens.push(tokenOf(empty.store.rule, keyOf(item)));
    columns.values.push(valueOf(item));
  }
  return built(empty, columns, resolve);
}

type Gather = <C extends Collection, T>(
  empty: C,
  items: Iterable<T>,
  keyOf: (item: T) => unknown,
) => C;

export const keyed: Gather = (empty, items, keyOf) => gathered(empty, items, keyOf, keepable);

export const counted: Gather = (empty, items, keyOf) =>
  gathered(
    empty,
    items,
    keyOf,
    () => 1,
    (count) => (count as number) + 1,
  );

export const grouped: Gather = (empty, items, keyOf) => {
  const append: Resolve = (group, next) => {
    (group as unknown[]).push(...(next as unknown[]));
    return group;
  };
  const groups = gathered(empty, items, keyOf, (item) => [keepable(item)], append);
  groups.store.every(groups.root, (_, group) => !!Object.freeze(group));
  return groups;
};
