// `flatMap` is `mapValues` to a small map for each entry, and then one map of all their entries.

import { keyRuleOf } from '../../collections/core/entries.js';
import { areAlike, build, type Keyed } from '../../collections/core/keyed.js';
import type { Columns } from '../../collections/core/kind.js';
import { ValueMap } from '../../collections/hashed/value-map.js';
import { isSorted } from '../../collections/plain-map.js';
import { MISSING } from '../../contracts.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { lastIfSame, Patch, type Change } from '../patch.js';
import { checkList } from '../checks.js';
import { entryResults } from '../results.js';
import { IncrementalStep, type Step } from '../step.js';
import { eachEntry, type OfEntry } from '../tokens.js';
import { lastIfEqual, lastTokenIfEqual } from './map-values.js';
import { hashedByPairs, pairToken, sortedByPairs } from './pairs.js';

/** `pairsOf`, with its pairs in a map. */
export function asParts(pairsOf: OfEntry): OfEntry {
  return (value, key) => {
    const pairs = checkList(pairsOf(value, key), 'flatMap', 'pairs', 'use mapValues for one');
    // A map would hand its own strategy on.
    return ValueMap.from([...pairs] as [unknown, unknown][]);
  };
}

/** The entries of all the maps that are an input's values, each under the pair of the two keys. */
export class Flatten extends IncrementalStep {
  protected compute(input: Keyed): void {
    const emptyFor = isSorted(input) ? sortedByPairs : hashedByPairs;
    const empty = emptyFor(keyRuleOf(input), structuralRule);
    const last = areAlike(empty, this.output) && this.output.size > 0 ? this.output : undefined;
    const all: Columns = { tokens: [], values: [] };
    eachEntry(input, (token, parts) =>
      eachEntry(parts as Keyed, (label, value) => {
        const pair = pairToken(token, label);
        all.tokens.push(last ? lastTokenIfEqual(last, pair) : pair);
        all.values.push(last ? lastIfEqual(last, pair, value, entryResults) : value);
      }),
    );
    this.publish(lastIfSame(this.output, build(empty, all)));
  }

  protected update(changes: readonly Change[]): void {
    const patch = new Patch(this.output as Keyed);
    for (const { token, before, after } of changes) patchParts(patch, token, before, after);
    this.publish(patch.done(), patch.changes);
  }

  fork([input]: readonly Step[]): Step {
    return new Flatten(input);
  }
}

/** Replaces one entry's parts, either of which may be `MISSING`. */
function patchParts(patch: Patch, token: unknown, before: unknown, after: unknown): void {
  const { origin } = patch;
  function remove(label: unknown): boolean {
    patch.put(pairToken(token, label), MISSING);
    return true;
  }
  function add(label: unknown, value: unknown): boolean {
    patch.replace(pairToken(token, label), MISSING, value);
    return true;
  }
  function change(_: unknown, __: unknown, label: unknown, value: unknown): boolean {
    const pair = pairToken(token, label);
    patch.put(lastTokenIfEqual(origin, pair), lastIfEqual(origin, pair, value, entryResults));
    return true;
  }

  if (before === MISSING) return eachEntry(after as Keyed, add);
  if (after === MISSING) return eachEntry(before as Keyed, remove);
  const parts = before as Keyed;
  parts.kind.pair(parts, after as Keyed, { left: remove, right: add, both: change });
}
