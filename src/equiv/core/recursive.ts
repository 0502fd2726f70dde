import { isObject } from './atoms.js';
import { Comparison } from './comparison.js';
import { Descent } from './descent.js';
import { Rule } from './rule.js';

/**
 * A rule that can meet itself again inside a value. Each level passes through a walk, which looks
 * after cycles, depth and sharing, so a subclass only says what to do inside one value.
 */
export abstract class RecursiveRule extends Rule {
  abstract equalsInside(a: unknown, b: unknown, walk?: Comparison): boolean;
  abstract hashInside(value: unknown, walk?: Descent): number;
  abstract compareInside(a: unknown, walk: Descent | undefined, b: unknown): number;
  abstract snapshotInside(value: unknown, walk?: Descent): unknown;

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    if (!isObject(a) || !isObject(b)) return this.equalsInside(a, b, walk);
    return a === b || (walk ? walk.visit(this, a, b) : Comparison.run(this, a, b));
  }

  hash(value: unknown, walk?: Descent): number {
    if (!isObject(value)) return this.hashInside(value, walk);
    return (walk ?? new Descent()).visit(this, this.hashInside, value);
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    if (!isObject(a) || !isObject(b)) return this.compareInside(a, walk, b);
    return a === b ? 0 : (walk ?? new Descent()).visit(this, this.compareInside, a, b);
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    if (!isObject(value)) return this.snapshotInside(value, walk);
    return (walk ?? new Descent()).visit(this, this.snapshotInside, value);
  }
}
