import type { Collection } from '../../collections/shared/collection.js';
import { reveal, revealUnchanged } from '../../equiv/core/token.js';
import { toRuns } from '../ranks.js';
import { wholeOf, type Delta } from './delta.js';
import { Lineage } from './lineage.js';
import {
  memberStep,
  tagged,
  valueStep,
  type Context,
  type Preparation,
  type Recipe,
} from './recipe.js';

/** Writes each collection whole, or as a patch on one that came before. */
export class CollectionRecipes {
  readonly #lineages = new Map<string, Lineage>();
  readonly #bases = new Set<Collection>();

  constructor(private readonly context: Context) {}

  /** Values come first, as a map may hold the very version that it is best written as a patch on. */
  prepare(collection: Collection): Preparation {
    const strategy = this.context.strategy(collection.store.rule);
    const lineage = this.#lineage(`${collection[Symbol.toStringTag]} ${strategy}`);
    const entries = collection.isMap ? lineage.unseenObjects(collection) : [];
    return {
      parts: entries.map(([, value]) => value),
      step: (index) => valueStep(reveal(entries[index][0])),
      recipe: () => {
        const patch = lineage.patchFor(collection);
        const recipe = patch
          ? this.#patch(collection, patch.base, patch.delta)
          : this.#whole(collection, strategy);
        return { ...recipe, finish: () => lineage.add(collection) };
      },
    };
  }

  #lineage(kind: string): Lineage {
    if (!this.#lineages.has(kind)) this.#lineages.set(kind, new Lineage());
    return this.#lineages.get(kind)!;
  }

  #whole(collection: Collection, strategy: number | undefined): Recipe {
    const { parts, step, ranks } = flatten(collection, wholeOf(collection), []);
    return {
      parts,
      step,
      assemble: (entries) =>
        tagged(collection[Symbol.toStringTag], {
          strategy,
          entries,
          // Only a patch has any use for them.
          ranks: this.#bases.has(collection) ? ranks : undefined,
        }),
    };
  }

  #patch(collection: Collection, base: Collection, delta: Delta): Recipe {
    this.#bases.add(base);
    const { rule } = collection.store;
    const removed = delta.removed.map((token) => revealUnchanged(token, rule));
    const { parts, step, ranks } = flatten(collection, delta, [base, ...removed]);
    const start = 1 + removed.length;
    return {
      parts,
      step,
      assemble: (nodes) =>
        tagged('Patch', {
          base: nodes[0],
          remove: start > 1 ? nodes.slice(1, start) : undefined,
          entries: nodes.slice(start),
          ranks,
        }),
    };
  }
}

/** Adds the written entries to `parts`: a key and a value each, or for a set a key alone. */
function flatten(collection: Collection, { written }: Delta, parts: unknown[]) {
  const { store, isMap } = collection;
  const start = parts.length;
  for (const [token, value] of written) {
    parts.push(revealUnchanged(token, store.rule));
    if (isMap) parts.push(value);
  }
  const tokens = written.map(([token]) => token);
  const step = (index: number) => {
    const token = tokens[(index - start) >> +isMap];
    if (isMap && (index - start) % 2 === 1) return valueStep(reveal(token));
    let position = 0;
    store.every(collection.root, (other) => !Object.is(other, token) && ++position > 0);
    return memberStep(position);
  };
  const ranked = store.family === 'Ordered';
  return { parts, step, ranks: ranked ? toRuns(written.map((entry) => entry[2]!)) : undefined };
}
