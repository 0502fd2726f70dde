import { isCollection, type Collection } from '../collections/collection.js';
import { areAlike, isKeyed } from '../collections/core/keyed.js';
import { DRAFT } from '../equiv/core/token.js';
import { kindOf } from '../equiv/structural/kinds.js';
import type { Container } from './container.js';
import { histories } from './history.js';
import { maps, sets } from './keyed.js';
import { nativeMaps, nativeSets, records } from './native.js';
import { arrays, lists } from './sequences.js';

/** How to read and write the parts of a value, or `undefined` for one that no path goes through. */
export function containerOf(value: unknown): Container | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Object.getPrototypeOf(value) === Object.prototype) return records;
  if (isCollection(value)) return containerOfCollection(value);
  switch (kindOf(value)?.name) {
    case 'Array':
      return arrays;
    case 'Object':
      return records;
    case 'Map':
      return nativeMaps;
    case 'Set':
      return nativeSets;
    default:
      if (!(DRAFT in value)) return undefined;
      throw new TypeError(
        'This is the draft of a collection, which only its own recipe can go into. ' +
          'Pass current(draft), or change the draft itself.',
      );
  }
}

function containerOfCollection(collection: Collection): Container {
  switch (collection.shape) {
    case 'map':
      return maps;
    case 'set':
      return sets;
    case 'sequence':
      return lists;
    case 'history':
      return histories;
  }
}

/** The container of two values that can be versions of each other, or else `undefined`. */
export function commonContainer(a: unknown, b: unknown): Container | undefined {
  const container = containerOf(a);
  if (container !== containerOf(b)) return undefined;
  return isKeyed(a) && !areAlike(a, b) ? undefined : container;
}
