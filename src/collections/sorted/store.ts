import { isObject } from '../../equiv/core/atoms.js';
import { ruleOf } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { transformTree, treeOf } from '../../tree/bulk.js';
import { MISSING } from '../../tree/contracts.js';
import type {
  Cursor,
  Edit,
  Ordering,
  Plan,
  Resolve,
  Transform,
  Visit,
  Zip,
} from '../../tree/contracts.js';
import { everyInTree, seek, TreeCursor, writeSorted, type Place } from '../../tree/search.js';
import { sortedPositions } from '../../tree/sort.js';
import { EMPTY_TREE, sizeOf, withInserted, withRemoved, type Tree } from '../../tree/tree.js';
import { zipTrees } from '../../tree/zip.js';
import { combineByEdits, LOPSIDED } from '../shared/combine-by-edits.js';
import { storePerStrategy, type Contents, type Store } from '../shared/store.js';
import { FlatProbe } from './flat-probe.js';

/** Entries in a tree, in the order of their keys. */
export class SortedStore implements Store<Tree> {
  constructor(readonly rule: Rule) {}

  get family(): 'Sorted' {
    return 'Sorted';
  }

  get empty(): Tree {
    return EMPTY_TREE;
  }

  under(strategy: unknown): SortedStore {
    return sortedStore(strategy);
  }

  /** The order by which to search for a key or a token. */
  #orderFor(key: unknown, isToken: boolean): Ordering {
    const { rule } = this;
    if (!isObject(key)) return rule;
    const flat = rule === structuralRule ? FlatProbe.of(key) : undefined;
    // Hashing refuses a cyclic or too deep probe, where a comparison might stop short of it.
    if (!flat && !isToken) rule.hash(key);
    return flat ?? rule;
  }

  /** Where a key is, or would go. */
  placeOf(root: Tree, probe: unknown): Place {
    return seek(root, probe, this.#orderFor(probe, false));
  }

  find(root: Tree, probe: unknown, wantToken: boolean): unknown {
    const place = this.placeOf(root, probe);
    return wantToken ? place.key : place.value;
  }

  write(root: Tree, _shared: Tree, edit: Edit): Tree {
    return writeSorted(root, edit, this.#orderFor(edit.key, edit.value !== MISSING));
  }

  build(tokens: readonly unknown[], values: readonly unknown[], resolve: Resolve): Contents<Tree> {
    const { rule } = this;
    const keys: unknown[] = [];
    const items: unknown[] = [];
    for (const i of sortedPositions(tokens, rule)) {
      const last = keys.length - 1;
      if (last >= 0 && rule.compare(keys[last], tokens[i]) === 0) {
        items[last] = resolve(items[last], values[i], keys[last]);
      } else {
        keys.push(tokens[i]);
        items.push(values[i]);
      }
    }
    return { root: treeOf(keys, items), size: keys.length };
  }

  cursor(root: Tree): Cursor {
    return new TreeCursor(root);
  }

  every(root: Tree, visit: Visit): boolean {
    return everyInTree(root, visit);
  }

  transform(root: Tree, transform: Transform): Tree {
    return transformTree(root, transform);
  }

  zip(a: Tree, b: Tree, zip: Zip): boolean {
    return zipTrees(a, b, (ours, theirs) => this.rule.compare(ours, theirs), zip);
  }

  align(a: Tree, b: Tree, zip: Zip): boolean {
    return zipTrees(a, b, () => 0, {
      both: (key, value, otherKey, otherValue) =>
        (Object.is(key, otherKey) || zip.sameKey!(key, otherKey)) &&
        zip.both!(key, value, otherKey, otherValue),
    });
  }

  combine(a: Contents<Tree>, b: Contents<Tree>, plan: Plan): Contents<Tree> {
    if (plan.left && plan.right && !plan.resolve && a.size > 0 && a.size * LOPSIDED < b.size) {
      return this.#absorb(b, a, plan.both);
    }
    // A walk over sorted trees reports entries in order already.
    return combineByEdits(this, a, b, plan, (pairs) => pairs);
  }

  /** Edits a few entries into a large operand. Where both have a key, the few's key stays. */
  #absorb(large: Contents<Tree>, few: Contents<Tree>, keepsBoth: boolean): Contents<Tree> {
    let { root } = large;
    everyInTree(few.root, (token, ours) => {
      const { index, key, value } = seek(root, token, this.rule);
      if (key !== MISSING) root = withRemoved(root, index);
      if (key === MISSING) root = withInserted(root, index, token, ours);
      else if (keepsBoth) root = withInserted(root, index, token, value);
      return true;
    });
    return { root, size: sizeOf(root) };
  }
}

export const sortedStore = /* @__PURE__ */ storePerStrategy((strategy) => {
  const rule = ruleOf(strategy);
  if (rule.ordered) return new SortedStore(rule);
  throw new TypeError(
    `${rule.name} has no order. Give Eq.custom a compare function, or use ValueMap or ValueSet.`,
  );
});
