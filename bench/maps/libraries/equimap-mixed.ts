// equimap in the mixed program, where it has met other strategies too.
import { ValueMap } from 'equimap';
import { SortedMap } from 'equimap/sorted';
import type { Adapter, Maps } from '../adapter.js';
import { exercise } from '../others.js';
import { DECLARED, OTHER_STRATEGIES, type Strategy } from './equimap-strategies.js';
import { mapsOf, type AnyMap } from './equimap.js';

type From = (entries: [unknown, number][], strategy?: Strategy) => AnyMap;

function adapterOf(from: From, strategies: typeof DECLARED = {}): Adapter<Maps> {
  const under = (keys: string, strategy?: Strategy) =>
    mapsOf(keys, (entries) => from(entries, strategy));
  let exercised = false;
  return (keys) => {
    if (!exercised) {
      for (const [strategy, keyOf] of OTHER_STRATEGIES) exercise(under('any', strategy), keyOf);
    }
    exercised = true;
    return under(keys, strategies[keys]);
  };
}

const valueMap: From = (entries, strategy) => ValueMap.from(entries, strategy);
const sortedMap: From = (entries, strategy) => SortedMap.from(entries, strategy);

export const hashed = adapterOf(valueMap);
export const hashedStruct = adapterOf(valueMap, DECLARED);
export const sorted = adapterOf(sortedMap);
export const sortedStruct = adapterOf(sortedMap, DECLARED);
