import { Reader } from '../../collections/core/reader.js';
import { Comparison } from '../../equiv/core/comparison.js';
import type { RecursiveRule } from '../../equiv/core/recursive.js';
import type { Rule } from '../../equiv/core/rule.js';
import type { Pair } from './requests.js';

const FULL_TANK = 128;
const MAX_DEPTH = 8;

/**
 * A rule's own `equals`, cut short. It skips small equal parts at full speed, and as it gives up
 * on big ones, it can be tried at each level without the work growing quadratic.
 */
export class Glance extends Comparison {
  #fuel = 0;
  #level = 0;

  /** `true` is proof. `false` is not: a closer look may find a matcher, or more of the same. */
  findsEqual({ rule, actual, expected }: Pair): boolean {
    this.#fuel = FULL_TANK;
    this.#level = 0;
    try {
      return rule.equals(actual, expected, this);
    } catch {
      // The closer look meets the error again, and knows its path.
      return false;
    }
  }

  override visit(rule: RecursiveRule, a: unknown, b: unknown): boolean {
    this.#fuel -= this.#level < MAX_DEPTH ? 1 + widthOf(a) + widthOf(b) : Infinity;
    if (this.#fuel < 0) return false;
    this.#level++;
    const equal = rule.equalsInside(a, b, this);
    this.#level--;
    return equal;
  }

  override attempt(rule: Rule, a: unknown, b: unknown): boolean {
    return --this.#fuel >= 0 && rule.equals(a, b, this);
  }
}

function widthOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return value instanceof Map || value instanceof Set || value instanceof Reader ? value.size : 0;
}
