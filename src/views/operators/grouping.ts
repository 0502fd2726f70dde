// Entries filed in groups, for `groupBy`, `indexBy` and the joins. Where each entry went is written
// down, because asking the callback again about an old value would trust it not to have changed.

import { cursorOf, findToken, findValue, keyRuleOf } from '../../collections/core/entries.js';
import { keyAt } from '../../collections/core/key-at.js';
import { build, emptyLike, type Keyed } from '../../collections/core/keyed.js';
import type { Columns } from '../../collections/core/kind.js';
import { MISSING } from '../../contracts.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { AtomRule } from '../../equiv/structural/list.js';
import { lastIfSame, Patch, type Change } from '../patch.js';
import { PerKey } from '../per-key.js';
import { mapEntries, sameSpelling, type OfEntry } from '../tokens.js';

/** The place of an entry that is in any number of groups. Any other place is one group's token. */
export class Several {
  constructor(readonly tokens: readonly unknown[]) {}
}

export interface Grouping {
  /** From each group's key to its entries. No group is empty. */
  readonly groups: Keyed;
  /** From each entry's key to its place. */
  readonly places: Keyed;
}

/**
 * The token to file a group under. Where equal keys can be spelt differently, it is that of the
 * group's first entry, so that it does not depend on the order in which entries came and went.
 */
function spell(token: unknown, group: Keyed, { groups, places }: Grouping): unknown {
  const rule = keyRuleOf(groups);
  if (rule === structuralRule || rule instanceof AtomRule) return token;
  const first = cursorOf(group);
  first.advance();
  const place = findValue(places, first.key);
  return place instanceof Several ? place.tokens.find((own) => rule.sameToken(own, token)) : place;
}

/** Groups all entries in bulk, under the strategy of `last`, whose unchanged groups it keeps. */
export function groupAfresh(input: Keyed, placeOf: OfEntry, last: Keyed): Grouping {
  const gathered = new PerKey(last, (token) => ({
    token,
    entries: { tokens: [], values: [] } as Columns,
  }));
  function gather(groupToken: unknown, token: unknown, value: unknown): void {
    const { entries } = gathered.at(groupToken);
    entries.tokens.push(token);
    entries.values.push(value);
  }
  const places = mapEntries(input, (value, key, token) => {
    const place = placeOf(value, key);
    if (place instanceof Several) for (const each of place.tokens) gather(each, token, value);
    else gather(place, token, value);
    return place;
  });

  const empty = emptyLike(input);
  const groups: Columns = { tokens: [], values: [] };
  for (const { token, entries } of gathered.items) {
    const group = lastIfSame(findValue(last, token), build(empty, entries));
    const stored = findToken(last, token);
    const spelt = spell(token, group, { groups: last, places });
    groups.tokens.push(sameSpelling(keyRuleOf(last), stored, spelt) ? stored : spelt);
    groups.values.push(group);
  }
  return { groups: lastIfSame(last, build(emptyLike(last), groups)), places };
}

/** The edits to one group. */
class GroupPatch extends Patch {
  /** The latest change whose entry is in this group. */
  private latest: Change | undefined = undefined;

  constructor(
    readonly token: unknown,
    origin: Keyed,
  ) {
    super(origin);
  }

  admit(change: Change): void {
    this.latest = change;
    this.set(change.token, change.after);
  }

  /** Takes out the entry, unless it has just been admitted again. */
  release(change: Change): void {
    if (this.latest !== change) this.set(change.token, MISSING);
  }
}

/** Moves the entries that changed. The result also lists the changes to `groups`. */
export function regroup(
  last: Grouping,
  changes: readonly Change[],
  input: Keyed,
  placeOf: OfEntry,
): Grouping & { readonly changes: readonly Change[] } {
  const rule = keyRuleOf(last.groups);
  const placed = new Patch(last.places);
  const touched = new PerKey(last.groups, (token) => {
    const group = findValue(last.groups, token);
    return new GroupPatch(token, group === MISSING ? emptyLike(input) : (group as Keyed));
  });
  for (const change of changes) {
    const { token, after } = change;
    const from = placed.get(token);
    const to = after === MISSING ? MISSING : placeOf(after, keyAt(input, token));
    if (to instanceof Several) for (const each of to.tokens) touched.at(each).admit(change);
    else if (to !== MISSING) touched.at(to).admit(change);
    if (!(from instanceof Several || to instanceof Several) && sameSpelling(rule, from, to))
      continue;
    if (from instanceof Several) for (const each of from.tokens) touched.at(each).release(change);
    else if (from !== MISSING) touched.at(from).release(change);
    placed.replace(token, from, to);
  }

  const places = placed.done();
  const groups = new Patch(last.groups);
  for (const patch of touched.items) refile(patch, groups, places);
  return { groups: groups.done(), places, changes: groups.changes };
}

/** Puts an edited group in the place of its last version. */
function refile(patch: GroupPatch, groups: Patch, places: Keyed): void {
  const { origin: before, token, changes } = patch;
  const after = patch.done();
  const stored = before.size === 0 ? MISSING : findToken(groups.origin, token);
  const spelt = after.size === 0 ? MISSING : spell(token, after, { groups: groups.origin, places });
  if (sameSpelling(keyRuleOf(groups.origin), stored, spelt)) {
    groups.replace(stored, before, after, changes);
  } else {
    if (stored !== MISSING) groups.replace(stored, before, MISSING);
    if (spelt !== MISSING) groups.replace(spelt, MISSING, after);
  }
}
