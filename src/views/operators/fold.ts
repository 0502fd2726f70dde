import type { Keyed } from '../../collections/core/keyed.js';
import { MISSING } from '../../contracts.js';
import type { OfEntry } from '../tokens.js';

export type Combine = (a: unknown, b: unknown) => unknown;

/** `Aggregation` in types.ts, without its types. */
export interface Folding {
  readonly of: OfEntry;
  readonly combine: Combine;
  readonly empty: unknown;
}

/**
 * Makes a function that combines all the values of a map, and gives `MISSING` if it has none.
 * It remembers the result for each node, so it needs no way to take a value out again.
 */
export function foldByNode(combine: Combine): (map: unknown) => unknown {
  const partials = new WeakMap<object, unknown>();
  const append = (result: unknown, value: unknown) =>
    result === MISSING ? value : combine(result, value);

  function partialOf(node: object, nodes: Keyed['kind']['nodes']): unknown {
    let partial = partials.get(node);
    if (partial !== undefined || partials.has(node)) return partial;
    partial = MISSING;
    nodes.eachEntry(node, (_, value) => (partial = append(partial, value)));
    for (const child of nodes.children(node)) partial = append(partial, partialOf(child, nodes));
    partials.set(node, partial);
    return partial;
  }

  return (map) => {
    const { nodes } = (map as Keyed).kind;
    return partialOf(nodes.top(map as Keyed), nodes);
  };
}
