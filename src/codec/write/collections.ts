import { everyEntry, keyRuleOf } from '../../collections/core/entries.js';
import { isKeyed, type Keyed } from '../../collections/core/keyed.js';
import type { Fields } from '../../equiv/core/fields.js';
import { reveal, revealUnchanged } from '../../equiv/core/token.js';
import { toRuns } from '../runs.js';
import {
  patchFor,
  patchOnForerunner,
  valueInForerunner,
  wholeOf,
  type Delta,
  type Patch,
} from './delta.js';
import { Lineage } from './lineage.js';
import { listRecipe, type List } from './lists.js';
import {
  memberStep,
  tagged,
  valueStep,
  type Context,
  type Preparation,
  type Recipe,
} from './recipe.js';

/** Writes each map, set and list whole, or as what differs from one that came before. */
export class CollectionRecipes {
  readonly #lineages = new Map<string, Lineage<Keyed | List>>();
  /** Only a patch has any use for ranks, so a whole collection gets them when it becomes a base. */
  readonly #unranked = new Map<Keyed, { node: Fields; runs: number[] }>();

  /** Makes a collection that has been written available as a base. */
  add(collection: Keyed | List): void {
    this.#lineageOf(collection).add(collection);
  }

  /** Values come first, as a map may hold the very version that it is best written as a patch on. */
  forKeyed(collection: Keyed, forerunner: unknown, context: Context): Recipe | Preparation {
    // An unnamed strategy is refused before any entry is.
    context.strategy(keyRuleOf(collection));
    const lineage = this.#lineageOf(collection);
    const near = lineage.has(forerunner) && patchOnForerunner(collection, forerunner);
    if (near) return this.#adding(collection, this.#patch(collection, near, context));
    const recipe = () => {
      const patch = patchFor(collection, lineage, forerunner);
      const chosen = patch
        ? this.#patch(collection, patch, context)
        : this.#whole(collection, context);
      return this.#adding(collection, chosen);
    };
    if (collection.shape === 'set') return recipe();
    const { tokens, values } = lineage.unseenEntries(collection);
    return {
      parts: values,
      step: (index) => valueStep(reveal(tokens[index])),
      forerunner: (index) =>
        lineage.has(forerunner) && valueInForerunner(forerunner, tokens[index]),
      recipe,
    };
  }

  forList(list: List, forerunner: unknown, context: Context): Recipe {
    return this.#adding(list, listRecipe(list, this.#lineageOf(list), forerunner, context));
  }

  #lineageOf<C extends Keyed | List>(collection: C): Lineage<C> {
    const rule = isKeyed(collection) ? keyRuleOf(collection).signature : '';
    const name = collection.kind.tag + rule;
    if (!this.#lineages.has(name)) this.#lineages.set(name, new Lineage());
    return this.#lineages.get(name) as Lineage<C>;
  }

  /** The recipe, with the collection becoming a base once its parts are written. */
  #adding(collection: Keyed | List, recipe: Recipe): Recipe {
    const { parts, step, forerunner, assemble } = recipe;
    return {
      parts,
      step,
      forerunner,
      assemble: (nodes) => (this.add(collection), assemble(nodes)),
    };
  }

  #whole(collection: Keyed, context: Context): Recipe {
    context.checkRoom(collection.size);
    const { kind } = collection;
    const delta = wholeOf(collection);
    const runs = kind.orderCounts ? toRuns(delta.ranks) : undefined;
    const { parts, step } = withEntries([], collection, delta, context);
    return {
      parts,
      step,
      assemble: (entries) => {
        context.noteFilling({ collection, delta });
        const strategy = context.strategy(keyRuleOf(collection));
        const ranks = context.isStream ? runs : undefined;
        const node = tagged(kind.tag, { strategy, entries, ranks });
        if (runs && !ranks) this.#unranked.set(collection, { node, runs });
        return node;
      },
    };
  }

  #patch(collection: Keyed, { base, delta }: Patch, context: Context): Recipe {
    const unranked = this.#unranked.get(base);
    if (unranked) unranked.node.ranks = unranked.runs;
    const removed = keysOf(collection, delta.removed, context);
    const start = 1 + removed.length;
    const { parts, step } = withEntries([base, ...removed], collection, delta, context);
    return {
      parts,
      step,
      forerunner: (index) =>
        collection.shape === 'map' && valueInForerunner(base, delta.tokens[(index - start) >> 1]),
      assemble: (nodes) => {
        context.noteFilling({ collection, delta, base });
        return tagged('Patch', {
          base: nodes[0],
          remove: start > 1 ? nodes.slice(1, start) : undefined,
          entries: nodes.slice(start),
          ranks: collection.kind.orderCounts ? toRuns(delta.ranks) : undefined,
        });
      },
    };
  }
}

/** The keys for some tokens of a collection, which are going to be written. */
function keysOf(collection: Keyed, tokens: unknown[], context: Context): unknown[] {
  const rule = keyRuleOf(collection);
  const keys = tokens.map((token) => revealUnchanged(token, rule));
  context.noteKeys(rule, keys);
  return keys;
}

/** Adds the written entries to `parts`: a key and a value each, or for a set a key alone. */
function withEntries(parts: unknown[], collection: Keyed, delta: Delta, context: Context) {
  const { tokens, values } = delta;
  const width = collection.shape === 'map' ? 2 : 1;
  const start = parts.length;
  keysOf(collection, tokens, context).forEach((key, i) => {
    parts.push(key);
    if (width === 2) parts.push(values[i]);
  });
  const step = (index: number) => {
    const token = tokens[Math.floor((index - start) / width)];
    if ((index - start) % width === 1) return valueStep(reveal(token));
    let position = 0;
    everyEntry(collection, (other) => !Object.is(other, token) && ++position > 0);
    return memberStep(position);
  };
  return { parts, step };
}
