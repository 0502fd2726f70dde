// A search compares one probe with many keys. For a flat record under `Eq.structural`, reading the
// probe once makes each comparison about twice as fast. A property test holds it to the plain order.

import { compareAtoms, isObject } from '../../equiv/core/atoms.js';
import type { Fields } from '../../equiv/core/fields.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { isQuickRecord } from '../../equiv/structural/quick.js';

const { hasOwnProperty } = Object.prototype;
const MAX_FIELDS = 8;

/** The names of a record's fields. */
interface Shape {
  readonly names: readonly string[];
  /** For each field, how many names come before its own. */
  readonly ranks: readonly number[];
}

let lastShape: Shape = { names: [], ranks: [] };

function shapeOf(names: readonly string[]): Shape {
  const last = lastShape.names;
  if (names.length === last.length && names.every((name, i) => name === last[i])) return lastShape;
  const ranks = names.map((name) => names.filter((other) => other < name).length);
  return (lastShape = { names, ranks });
}

export class FlatProbe {
  private constructor(
    private readonly shape: Shape,
    private readonly values: readonly unknown[],
  ) {}

  static of(probe: object): FlatProbe | undefined {
    if (!isQuickRecord(probe)) return undefined;
    const values = Object.values(probe);
    if (values.length > MAX_FIELDS || values.some(isObject)) return undefined;
    return new FlatProbe(shapeOf(Object.keys(probe)), values);
  }

  compare(probe: unknown, token: unknown): number {
    // A tie goes to the plain order too, which looks at symbol keys.
    return (isQuickRecord(token) && this.order(token)) || structuralRule.compare(probe, token);
  }

  /** Zero where the token's names are not the probe's, in the same places. */
  private order(token: Fields): number {
    const { names, ranks } = this.shape;
    const { values } = this;
    let count = 0;
    let order = 0;
    let decisive = MAX_FIELDS;
    for (const name in token) {
      if (!hasOwnProperty.call(token, name) || name !== names[count]) return 0;
      const own = ranks[count] < decisive ? compareAtoms(values[count], token[name]) : 0;
      if (own !== 0) {
        order = own;
        decisive = ranks[count];
      }
      count++;
    }
    return count === names.length ? order : 0;
  }
}
