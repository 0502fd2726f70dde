import { ValueMap } from 'equimap';
import { structural, type OrderedEquiv } from 'equimap/equiv';
import { SortedMap } from 'equimap/sorted';
import type { Maps } from './suite.js';

export function mapsUnder(equiv: OrderedEquiv<unknown>): Maps {
  return {
    hashed: ValueMap.empty<unknown, number>(equiv),
    sorted: SortedMap.empty<unknown, number>(equiv),
  };
}

export default mapsUnder(structural);
