import type { Keyed } from '../../collections/core/keyed.js';
import type { Rule } from '../../equiv/core/rule.js';
import { reveal, revealUnchanged } from '../../equiv/core/token.js';
import { toRuns } from '../ranks.js';
import type { Meter } from '../work/meter.js';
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
  readonly #bases = new Set<Keyed>();
  /** The keys that a reader will have to file. */
  readonly #keys: { rule: Rule; keys: unknown[] }[] = [];

  constructor(private readonly context: Context) {}

  /** Values come first, as a map may hold the very version that it is best written as a patch on. */
  prepare(collection: Keyed): Preparation {
    const strategy = this.context.strategy(collection.backend.rule);
    const lineage = this.#lineage(`${collection.kind.tag} ${strategy}`);
    const entries = collection.shape === 'map' ? lineage.unseenObjects(collection) : [];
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

  /** Pays for the keys that have been written, as a reader will. */
  payForKeys(meter: Meter): void {
    for (const { rule, keys } of this.#keys) for (const key of keys) meter.payFor(rule, key);
  }

  /** The keys for some tokens of a collection, which are going to be written. */
  #keysOf({ backend: { rule } }: Keyed, tokens: readonly unknown[]): unknown[] {
    const keys = tokens.map((token) => revealUnchanged(token, rule));
    this.#keys.push({ rule, keys });
    return keys;
  }

  #lineage(kind: string): Lineage {
    if (!this.#lineages.has(kind)) this.#lineages.set(kind, new Lineage());
    return this.#lineages.get(kind)!;
  }

  #whole(collection: Keyed, strategy: number | undefined): Recipe {
    const { parts, step, ranks } = this.#flatten(collection, wholeOf(collection), []);
    return {
      parts,
      step,
      assemble: (entries) =>
        tagged(collection.kind.tag, {
          strategy,
          entries,
          // Only a patch has any use for them.
          ranks: this.#bases.has(collection) ? ranks : undefined,
        }),
    };
  }

  #patch(collection: Keyed, base: Keyed, delta: Delta): Recipe {
    this.#bases.add(base);
    const removed = this.#keysOf(collection, delta.removed);
    const { parts, step, ranks } = this.#flatten(collection, delta, [base, ...removed]);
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

  /** Adds the written entries to `parts`: a key and a value each, or for a set a key alone. */
  #flatten(collection: Keyed, { written }: Delta, parts: unknown[]) {
    const { backend, kind } = collection;
    const isMap = kind.shape === 'map';
    const start = parts.length;
    const tokens = written.map(([token]) => token);
    this.#keysOf(collection, tokens).forEach((key, i) => {
      parts.push(key);
      if (isMap) parts.push(written[i][1]);
    });
    const width = isMap ? 2 : 1;
    const step = (index: number) => {
      const token = tokens[Math.floor((index - start) / width)];
      if ((index - start) % width === 1) return valueStep(reveal(token));
      let position = 0;
      backend.every(collection.root, (other) => !Object.is(other, token) && ++position > 0);
      return memberStep(position);
    };
    const ranked = kind.orderCounts;
    return { parts, step, ranks: ranked ? toRuns(written.map((entry) => entry[2]!)) : undefined };
  }
}
