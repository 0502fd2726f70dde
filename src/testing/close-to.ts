import { sameAtom } from '../equiv/core/atoms.js';
import { describe } from '../equiv/core/errors.js';
import { kindOf } from '../equiv/structural/kinds.js';

const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);
const isDate = (value: unknown): value is Date => kindOf(value)?.name === 'Date';

/**
 * A predicate for numbers that are at most `tolerance` apart, or dates that many milliseconds.
 * It is not transitive, so it is never a strategy for keys. Costs O(1).
 * @example assertEquivalent(order, expected, { paths: { total: closeTo(0.01) } })
 */
export function closeTo(tolerance: number): (actual: unknown, expected: unknown) => boolean {
  if (typeof tolerance !== 'number' || !(tolerance >= 0)) {
    throw new TypeError(`closeTo takes a number of 0 or more, but got ${describe(tolerance)}.`);
  }
  const isClose = (a: unknown, b: unknown): boolean => {
    if (isDate(a) && isDate(b)) return isClose(a.getTime(), b.getTime());
    if (sameAtom(a, b)) return true;
    if (!isFiniteNumber(a) || !isFiniteNumber(b)) return false;
    // Rounding makes 1.01 - 1 a little over 0.01, while 1 + 0.01 is 1.01.
    return Math.abs(a - b) <= tolerance || roundsTo(a, b) || roundsTo(b, a);
  };
  const roundsTo = (from: number, to: number) => from + tolerance === to;
  return Object.defineProperty(isClose, 'name', { value: `closeTo(${tolerance})` });
}
