import { TreeCursor } from '../../tree/search.js';
import type { Collection } from '../shared/collection.js';
import { iterate } from '../shared/iterator.js';
import { SlotCursor, type OrderedRoot } from './store.js';

/** The entry or item at an index of an insertion-ordered collection. */
export function itemAt<T>({ root, size, isMap }: Collection, index: number): T | undefined {
  const slots = new TreeCursor((root as OrderedRoot).sequence, index, Math.min(size, 1));
  return iterate<T>(new SlotCursor(slots), isMap ? 'entries' : 'keys').next().value;
}
