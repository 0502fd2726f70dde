// The keys that entries link to, for the joins and for `rollUp`.

import { findValue, keyRuleOf } from '../../collections/core/entries.js';
import { keyAt } from '../../collections/core/key-at.js';
import type { Keyed } from '../../collections/core/keyed.js';
import { MISSING } from '../../contracts.js';
import type { Rule } from '../../equiv/core/rule.js';
import type { Change } from '../patch.js';
import { emptyIndex, mapEntries, tokenToFind, type OfEntry } from '../tokens.js';
import { groupAfresh, regroup, Several, type Grouping } from './grouping.js';

/** Makes a function that gives a link's token, or `MISSING` if `other` can hold no such key. */
export function tokensIn(other: Keyed): (link: unknown) => unknown {
  // A refused key costs an exception, so the usual ways to say "no link" are tried only once.
  let refused: unknown[] | undefined;
  return (link) => {
    if (refused?.includes(link)) return MISSING;
    const token = tokenToFind(other, link);
    if (token === MISSING && link == null) (refused ??= []).push(link);
    return token;
  };
}

function areSamePlace(rule: Rule, a: unknown, b: unknown): boolean {
  if (!(a instanceof Several)) return !(b instanceof Several) && rule.sameToken(a, b);
  return (
    b instanceof Several &&
    a.tokens.length === b.tokens.length &&
    a.tokens.every((token, i) => rule.sameToken(token, b.tokens[i]))
  );
}

// The groups hold places and no values, so an edit that keeps its links leaves them alone.
const itself: OfEntry = (place) => place;

/** The keys of `input`, grouped by the keys of `other` that `placeOf` links them to. */
export function linkAfresh(input: Keyed, other: Keyed, placeOf: OfEntry): Grouping {
  const places = mapEntries(input, (value, key) => placeOf(value, key));
  return groupAfresh(places, itself, emptyIndex(keyRuleOf(other)));
}

/** Moves the entries whose links changed. */
export function relink(
  last: Grouping,
  changes: readonly Change[],
  input: Keyed,
  placeOf: OfEntry,
): Grouping {
  const rule = keyRuleOf(last.groups);
  const moves: Change[] = [];
  for (const { token, before, after } of changes) {
    const from = before === MISSING ? MISSING : findValue(last.places, token);
    const to = after === MISSING ? MISSING : placeOf(after, keyAt(input, token));
    const stays = from !== MISSING && to !== MISSING && areSamePlace(rule, from, to);
    if (!stays) moves.push({ token, before: from, after: to, inner: undefined });
  }
  if (moves.length === 0) return last;
  const { groups, places } = regroup(last, moves, input, itself);
  return { groups, places };
}
