// Collections as values: how strategies compare, hash, order and copy one that they meet.

import { isObject } from '../../equiv/core/atoms.js';
import type { Comparison } from '../../equiv/core/comparison.js';
import type { Descent, Outcome } from '../../equiv/core/descent.js';
import { Rule } from '../../equiv/core/rule.js';
import { reveal, Sealed, unseal, type Revealed } from '../../equiv/core/token.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { itself, View, type Form } from '../../equiv/structural/kinds.js';
import { ArrayRule, atoms, TupleRule } from '../../equiv/structural/list.js';
import { UnorderedRule } from '../../equiv/structural/unordered.js';
import { transformed, type Collection } from './collection.js';

/** The hashes of collections that hold nothing that can change. */
const lastingHashes = /* @__PURE__ */ new WeakMap<Collection, Outcome>();

/** A map with sealed tokens among its values. */
class SealedMap extends Sealed {
  open(revealed: Revealed = new Map()): unknown {
    return transformed(this.content as Collection, (_, token) => reveal(token, revealed));
  }
}

function pairsOf({ store, root }: Collection): unknown[][] {
  const pairs: unknown[][] = [];
  store.every(root, (token, value) => pairs.push([token, value]) > 0);
  return pairs;
}

/** Collections that are alike, with their keys by their own rule and their values by `values`. */
export class CollectionRule extends Rule {
  constructor(readonly values: Rule) {
    super('collection');
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    const { store, root, size } = unseal(a) as Collection;
    const other = unseal(b) as Collection;
    const differs = () => false;
    return (
      size === other.size &&
      store.align(root, other.root, {
        left: differs,
        right: differs,
        sameKey: (ours, theirs) => store.rule.equals(ours, theirs, walk),
        both: (_, ours, __, theirs) =>
          Object.is(ours, theirs) || this.values.equals(ours, theirs, walk),
      })
    );
  }

  hash(value: unknown, walk: Descent): number {
    const collection = unseal(value) as Collection;
    const mayLast = !walk.horizon && (this.values === atoms || this.values === structuralRule);
    const known = mayLast && lastingHashes.get(collection);
    if (known) return walk.reuse(known) as number;
    const pairs = pairsOf(collection);
    const hash = this.#pairsRule(collection).hash(pairs, walk);
    if (mayLast && !pairs.some((pair) => isObject(pair[1]))) {
      lastingHashes.set(collection, [hash, walk.deepest - walk.depth]);
    }
    return hash;
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    const first = unseal(a) as Collection;
    return this.#pairsRule(first).compare(pairsOf(first), pairsOf(unseal(b) as Collection), walk);
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    const collection = value as Collection;
    if (!collection.isMap) return collection;
    // Outside the walk over the store, to spare the call stack where maps nest deeply.
    const tokens: unknown[] = [];
    for (const [, part] of pairsOf(collection)) tokens.push(this.values.snapshot(part, walk));
    let index = 0;
    const copy = transformed(collection, () => tokens[index++]);
    return tokens.some((token) => token instanceof Sealed) ? new SealedMap(copy) : copy;
  }

  #pairsRule({ store }: Collection): Rule {
    const pair = new TupleRule([store.rule, this.values]);
    return store.family === 'Value' ? new UnorderedRule(pair) : new ArrayRule(pair);
  }
}

const MAP: Form = {
  rule: (owner) => new CollectionRule(owner.member),
  rebuild: itself,
  frozen: true,
};
const SET: Form = { rule: () => new CollectionRule(atoms), rebuild: itself, frozen: true };

export function viewOfCollection(collection: Collection): View {
  const tag = `${collection[Symbol.toStringTag]} ${collection.store.rule.signature}`;
  return new View(tag, collection, collection.isMap ? MAP : SET);
}
