// Reading the entries and items that callers pass in, as tokens of a rule.

import { isObject } from '../../equiv/core/atoms.js';
import { describe, KeyError } from '../../equiv/core/errors.js';
import { publish } from '../../equiv/core/publish.js';
import { sameRule, type Rule } from '../../equiv/core/rule.js';
import { keepable, reveal, revealUnchanged } from '../../equiv/core/token.js';
import { structuralRule, tokenOf } from '../../equiv/structural/default.js';
import { areAlike, build, type Keyed } from './keyed.js';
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
  const inherits = source instanceof Reader && source.shape === shape;
  return publish(inherits ? source.version().backend.rule : structuralRule);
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

export function readEntries(source: Iterable<unknown>, rule: Rule): Columns {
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
    tokens[count] = tokenOf(rule, entry[0]);
    values[count++] = keepable(entry[1]);
  }
  tokens.length = values.length = count;
  return { tokens, values };
}

export function readItems(source: Iterable<unknown>, rule: Rule): Columns {
  if (source instanceof Reader && source.shape === 'set')
    return readCollection(source, rule, false);
  const tokens: unknown[] = [];
  for (const item of iterable(source)) tokens.push(tokenOf(rule, item));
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
  return build(
    empty,
    (empty.shape === 'map' ? readEntries : readItems)(source, empty.backend.rule),
  );
}

export function duplicateKey(token: unknown, wayOut: string): KeyError {
  const key = reveal(token);
  const named = isObject(key) ? `(${describe(key)})` : describe(key);
  return new KeyError(`${named} comes twice, as two keys fall together. ${wayOut}`);
}
