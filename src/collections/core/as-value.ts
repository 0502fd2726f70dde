// Maps and sets as values: how strategies compare, hash, order and copy one that they meet.

import { isObject } from '../../equiv/core/atoms.js';
import type { Comparison } from '../../equiv/core/comparison.js';
import type { Descent, Outcome } from '../../equiv/core/descent.js';
import { within } from '../../equiv/core/errors.js';
import { HASH_MASK, mix } from '../../equiv/core/hash.js';
import { Rule, type RuleShape } from '../../equiv/core/rule.js';
import { reveal, Sealed, unseal, type Revealed } from '../../equiv/core/token.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { itself, View, type Form } from '../../equiv/structural/kinds.js';
import { ArrayRule, atoms, TupleRule } from '../../equiv/structural/list.js';
import { UnorderedRule } from '../../equiv/structural/unordered.js';
import { transformEntries, type Keyed } from './keyed.js';
import type { SameValue } from './kind.js';

/** The hashes of collections that hold nothing that can change. */
const lastingHashes = /* @__PURE__ */ new WeakMap<Keyed, Outcome>();

// Values are worked on in plain loops, outside any walk over a backend, to spare the call stack
// where maps nest deeply.

/** A map with sealed tokens among its values. */
class SealedMap extends Sealed {
  open(revealed: Revealed = new Map()): unknown {
    const map = this.content as Keyed;
    const pairs = pairsOf(map);
    for (let i = 0; i < pairs.length; i++) pairs[i][1] = reveal(pairs[i][1], revealed);
    return withValuesOf(map, pairs);
  }
}

function withValuesOf(map: Keyed, pairs: unknown[][]): Keyed {
  let index = 0;
  return transformEntries(map, () => pairs[index++][1]);
}

function withinEntry(error: unknown, pairs: unknown[][], index: number): unknown {
  const [key] = pairs[index];
  return within(error, typeof key === 'string' ? key : index);
}

function pairsOf({ backend, root }: Keyed): unknown[][] {
  const pairs: unknown[][] = [];
  backend.every(root, (token, value) => pairs.push([token, value]) > 0);
  return pairs;
}

/** Collections that are alike, with their keys by their own rule and their values by `values`. */
export class CollectionRule extends Rule {
  constructor(readonly values: Rule) {
    super('collection');
  }

  override get shape(): RuleShape {
    return 'collection';
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    const first = unseal(a) as Keyed;
    const sameValue: SameValue = (ours, theirs) => this.values.equals(ours, theirs, walk);
    return first.kind.equals(first, unseal(b) as Keyed, sameValue, walk);
  }

  hash(value: unknown, walk: Descent): number {
    const collection = unseal(value) as Keyed;
    // A rough hash must not walk what equality would skip as shared.
    if (walk.horizon) return collection.size;
    const mayLast = this.values === atoms || this.values === structuralRule;
    const known = mayLast && lastingHashes.get(collection);
    if (known) return walk.reuse(known) as number;
    const pairs = pairsOf(collection);
    let hash = 0;
    for (let i = 0; i < pairs.length; i++) {
      try {
        const keyHash = mix(1, collection.backend.rule.hash(pairs[i][0], walk));
        const entryHash = mix(keyHash, this.values.hash(pairs[i][1], walk));
        hash = collection.kind.orderCounts ? mix(hash, entryHash) : (hash + entryHash) & HASH_MASK;
      } catch (error) {
        throw withinEntry(error, pairs, i);
      }
    }
    if (mayLast && !pairs.some((pair) => isObject(pair[1]))) {
      lastingHashes.set(collection, [hash, walk.deepest - walk.depth]);
    }
    return hash;
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    const first = unseal(a) as Keyed;
    return this.#pairsRule(first).compare(pairsOf(first), pairsOf(unseal(b) as Keyed), walk);
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    const collection = value as Keyed;
    if (collection.shape === 'set') return collection;
    const pairs = pairsOf(collection);
    for (let i = 0; i < pairs.length; i++) {
      try {
        pairs[i][1] = this.values.snapshot(pairs[i][1], walk);
      } catch (error) {
        throw withinEntry(error, pairs, i);
      }
    }
    const copy = withValuesOf(collection, pairs);
    return pairs.some(([, token]) => token instanceof Sealed) ? new SealedMap(copy) : copy;
  }

  #pairsRule({ backend }: Keyed): Rule {
    const pair = new TupleRule([backend.rule, this.values]);
    return backend.hasSequence ? new ArrayRule(pair) : new UnorderedRule(pair);
  }
}

const MAP: Form = {
  rule: (owner) => new CollectionRule(owner.member),
  rebuild: itself,
  frozen: true,
};
const SET: Form = { rule: () => new CollectionRule(atoms), rebuild: itself, frozen: true };

export function viewOfCollection(collection: Keyed): View {
  const tag = `${collection.kind.tag} ${collection.backend.rule.signature}`;
  return new View(tag, collection, collection.shape === 'map' ? MAP : SET);
}
