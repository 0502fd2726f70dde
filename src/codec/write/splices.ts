// A list or a container as splices on another.

import type { Fields } from '../../equiv/core/fields.js';
import type { Hunk } from '../../vector/hunks.js';
import type { Vector } from '../../vector/node.js';
import { itemAt, itemsOf } from '../../vector/read.js';
import { tagged, type Recipe } from './recipe.js';

/** What a splice adds to the text besides its items, counted in items. */
const OVERHEAD = 2;

/** About how many items it takes to write these hunks. */
export function sizeOfHunks(hunks: readonly Hunk[]): number {
  return hunks.reduce((sum, hunk) => sum + OVERHEAD + hunk.otherEnd - hunk.otherStart, 0);
}

export interface Splicing {
  readonly base: unknown;
  /** The parts of the base, and those of the value. */
  readonly before: Vector;
  readonly after: Vector;
  readonly hunks: readonly Hunk[];
  /** The step to a part, by its position in `after`. */
  step(position: number): string;
  /** By default, a part's forerunner is the one that it takes the place of. */
  forerunner?(position: number): unknown;
  readonly fields?: Fields;
}

export function spliceRecipe(splicing: Splicing): Recipe {
  const { base, before, after, hunks } = splicing;
  const parts = [base];
  const positions = [0];
  const replaced: unknown[] = [undefined];
  for (const { start, end, otherStart, otherEnd } of hunks) {
    itemsOf(after, otherStart, otherEnd).forEach((item, i) => {
      parts.push(item);
      positions.push(otherStart + i);
      replaced.push(start + i < end ? itemAt(before, start + i) : undefined);
    });
  }
  return {
    parts,
    step: (index) => splicing.step(positions[index]),
    forerunner: (index) => splicing.forerunner?.(positions[index]) ?? replaced[index],
    assemble(nodes) {
      let next = 1;
      const splices = hunks.map(({ start, end, otherStart, otherEnd }) => {
        const items = nodes.slice(next, (next += otherEnd - otherStart));
        return [start, end - start, items];
      });
      return tagged('Splice', { base: nodes[0], splices, ...splicing.fields });
    },
  };
}
