import { vectorOf } from './build.js';
import { spliceVector } from './edit.js';
import { EMPTY_LEAF, type Vector } from './node.js';
import { everyLeaf } from './read.js';
import { LEAF_WIDTH } from './widths.js';

/** The items that pass a test. Unless many are dropped, untouched nodes stay shared. */
export function filterVector(
  vector: Vector,
  test: (item: unknown, index: number) => unknown,
): Vector {
  const kept: unknown[] = [];
  const dropped: number[] = [];
  everyLeaf(vector, (leaf, start) => {
    for (let i = 0; i < leaf.length; i++) {
      if (test(leaf[i], start + i)) kept.push(leaf[i]);
      else dropped.push(start + i);
    }
    return true;
  });
  if (dropped.length * LEAF_WIDTH > kept.length) return vectorOf(kept);
  return dropped.reduceRight((rest, index) => spliceVector(rest, index, 1, EMPTY_LEAF), vector);
}
