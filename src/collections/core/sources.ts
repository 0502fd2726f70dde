// Reading the entries and items that callers pass in, as tokens of a rule.

import { isObject } from '../../equiv/core/atoms.js';
import { describe, KeyError } from '../../equiv/core/errors.js';
import { publish } from '../../equiv/core/publish.js';
import { sameRule, type Rule } from '../../equiv/core/rule.js';
import { keepable, reveal, revealUnchanged, undrafted } from '../../equiv/core/token.js';
import { finishToken, structuralRule, tokenOf } from '../../equiv/structural/default.js';
import { areAlike, build, lastWins, type Keyed } from './keyed.js';
import type { Columns } from './kind.js';
import { Reader } from './reader.js';

export function iterable<T>(source: Iterable<T>): Iterable<T> {
  if (typeof source?.[Symbol.iterator] === 'function') return source;
  throw new TypeError(
    `Expected an iterable, but got ${describe(source)}. For an object, pass Object.entries(it).`,
  );
}

/** The strategy that was given, or else the source's own if it has this shape. */
export function strategyFor<S>(given: S | undefined, source?: unknown, shape?: 'map' | 'set'): S {
  if (given !== undefined) return given;
  const from = undrafted(source);
  const inherits = from instanceof Reader && from.shape === shape;
  return publish(inherits ? from.version().backend.rule : structuralRule);
}

/** Reads a collection. Under its own rule it keeps its tokens; under another its keys are copied again. */
export function readCollection(source: Reader<unknown>, rule: Rule, withValues: boolean): Columns {
  const columns: Columns = { tokens: [], values: [] };
  const { backend, root } = source.version();
  const own = backend.rule;
  const keepsTokens = sameRule(own, rule);
  backend.every(root, (token, value) => {
    columns.tokens.push(keepsTokens ? token : rule.snapshot(revealUnchanged(token, own)));
    return columns.values.push(withValues ? value : undefined) > 0;
  });
  return columns;
}

/** A key's token. If the key's hash comes cheap from the same reading, it goes in `hashes[index]`. */
function readKey(rule: Rule, key: unknown, index: number, hashes?: number[]): unknown {
  const prepared = hashes && isObject(key) && rule.prepare?.(key);
  if (!prepared) return tokenOf(rule, key);
  hashes[index] = rule.hash(prepared);
  return finishToken(prepared);
}

export function readEntries(source: Iterable<unknown>, rule: Rule, hashes?: number[]): Columns {
  if (source instanceof Reader && source.shape === 'map') return readCollection(source, rule, true);
  // An array says how much room to make, which spares copying the columns as they grow.
  const room = Array.isArray(source) ? source.length : 0;
  const tokens = new Array<unknown>(room);
  const values = new Array<unknown>(room);
  let count = 0;
  for (const entry of iterable(source)) {
    if (!Array.isArray(entry) || entry.length !== 2) {
      throw new TypeError(`Entry ${count} is ${describe(entry)}, not a [key, value] pair.`);
    }
    tokens[count] = readKey(rule, entry[0], count, hashes);
    values[count++] = keepable(entry[1]);
  }
  tokens.length = values.length = count;
  return { tokens, values };
}

export function readItems(source: Iterable<unknown>, rule: Rule, hashes?: number[]): Columns {
  if (source instanceof Reader && source.shape === 'set')
    return readCollection(source, rule, false);
  const tokens: unknown[] = [];
  for (const item of iterable(source)) tokens.push(readKey(rule, item, tokens.length, hashes));
  return { tokens, values: tokens.map(() => undefined) };
}

/** Keys to look up. A set's are given as tokens, so that a changed retained key is still right. */
export function readProbes(source: Iterable<unknown>, rule: Rule): Iterable<unknown> {
  if (!(source instanceof Reader) || source.shape === 'map') return iterable(source);
  const own = source.live().backend.rule;
  const { tokens } = readCollection(source, own, false);
  return sameRule(own, rule) ? tokens : tokens.map((token) => revealUnchanged(token, own));
}

/** Fills an empty collection from a source, which is the result itself if it is alike. */
export function fill<C extends Keyed>(empty: C, source: Iterable<unknown>): C {
  if (areAlike(empty, source)) return source as unknown as C;
  const { backend } = empty;
  const hashes = backend.hash && [];
  const read = empty.shape === 'map' ? readEntries : readItems;
  return build(empty, read(source, backend.rule, hashes), lastWins, hashes);
}

export function duplicateKey(token: unknown, wayOut: string): KeyError {
  const key = reveal(token);
  const named = isObject(key) ? `(${describe(key)})` : describe(key);
  return new KeyError(`${named} comes twice, as two keys are equal. ${wayOut}`);
}
