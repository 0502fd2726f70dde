// Lists as values: how strategies compare, hash, order and copy one that they meet. All of it goes
// by the items, and none by the shape that edits have left.

import { isObject } from '../../equiv/core/atoms.js';
import type { Comparison } from '../../equiv/core/comparison.js';
import type { Descent, Outcome } from '../../equiv/core/descent.js';
import { within } from '../../equiv/core/errors.js';
import { mix } from '../../equiv/core/hash.js';
import { Rule, type RuleShape } from '../../equiv/core/rule.js';
import { reveal, Sealed, unseal, type Revealed } from '../../equiv/core/token.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { itself, View, type Form } from '../../equiv/structural/kinds.js';
import { LIST_SEED } from '../../equiv/structural/list.js';
import { mapVector } from '../../vector/build.js';
import { haveSameItems } from '../../vector/pair.js';
import type { List } from './kind.js';

/** The structural hashes of lists that hold nothing that can change. */
const lastingHashes = /* @__PURE__ */ new WeakMap<List, Outcome>();

// Items are worked on in plain loops, outside any walk over the nodes, to spare the call stack
// where lists nest deeply.

/** A list with sealed tokens among its items. */
class SealedList extends Sealed {
  open(revealed: Revealed = new Map()): unknown {
    const list = this.content as List;
    const items = list.toArray();
    for (let i = 0; i < items.length; i++) items[i] = reveal(items[i], revealed);
    return withItems(list, items);
  }
}

function withItems(list: List, items: readonly unknown[]): List {
  return list.withRoot(mapVector(list.root, (_, index) => items[index]));
}

/** Lists whose items go by `values`, ordered as words are in a dictionary. */
export class SequenceRule extends Rule {
  constructor(readonly values: Rule) {
    super('sequence');
  }

  override get shape(): RuleShape {
    return 'sequence';
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    const same = (ours: unknown, theirs: unknown) => this.values.equals(ours, theirs, walk);
    return haveSameItems((unseal(a) as List).root, (unseal(b) as List).root, same);
  }

  hash(value: unknown, walk: Descent): number {
    const list = unseal(value) as List;
    // A rough hash must not walk what equality would skip as shared.
    if (walk.horizon) return list.size;
    let lasts = this.values === structuralRule;
    const known = lasts && lastingHashes.get(list);
    if (known) return walk.reuse(known) as number;
    let hash = LIST_SEED;
    let index = 0;
    try {
      for (const item of list) {
        hash = mix(hash, this.values.hash(item, walk));
        lasts &&= !isObject(item);
        index++;
      }
    } catch (error) {
      throw within(error, index);
    }
    if (lasts) lastingHashes.set(list, [hash, walk.deepest - walk.depth]);
    return hash;
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    const [first, second] = [unseal(a) as List, unseal(b) as List];
    for (let i = 0; i < first.size && i < second.size; i++) {
      const order = this.values.compare(first.get(i), second.get(i), walk);
      if (order !== 0) return order;
    }
    return first.size - second.size;
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    const tokens = (value as List).toArray();
    let i = 0;
    try {
      for (; i < tokens.length; i++) tokens[i] = this.values.snapshot(tokens[i], walk);
    } catch (error) {
      throw within(error, i);
    }
    const copy = withItems(value as List, tokens);
    return tokens.some((token) => token instanceof Sealed) ? new SealedList(copy) : copy;
  }
}

const LIST: Form = {
  rule: (owner) => new SequenceRule(owner.member),
  rebuild: itself,
  frozen: true,
};

export function viewOfList(list: List): View {
  return new View(list.kind.tag, list, LIST);
}
