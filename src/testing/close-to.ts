import { sameAtom } from '../equiv/core/atoms.js';
import { describe } from '../equiv/core/errors.js';
import { kindOf } from '../equiv/structural/kinds.js';

const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);
const isDate = (value: unknown): value is Date =>
  value instanceof Date || kindOf(value)?.name === 'Date';

/**
 * A predicate for numbers that are at most `tolerance` apart, or dates that many milliseconds.
 * Numbers count as they print, so 0.07 is within 0.01 of 0.06. It is not transitive, so it is never
 * a strategy for keys. Costs O(1).
 * @example assertEquivalent(order, expected, { paths: { total: closeTo(0.01) } })
 */
export function closeTo(tolerance: number): (actual: unknown, expected: unknown) => boolean {
  if (typeof tolerance !== 'number' || !(tolerance >= 0)) {
    throw new TypeError(`closeTo takes a number of 0 or more, but got ${describe(tolerance)}.`);
  }
  const isClose = (a: unknown, b: unknown): boolean => {
    if (isDate(a) && isDate(b)) return isClose(a.getTime(), b.getTime());
    if (sameAtom(a, b)) return true;
    return isFiniteNumber(a) && isFiniteNumber(b) && isWithin(tolerance, a, b);
  };
  return Object.defineProperty(isClose, 'name', { value: `closeTo(${tolerance})` });
}

/** Goes by the numbers as they print, because in binary 0.07 - 0.06 is a little over 0.01. */
function isWithin(tolerance: number, a: number, b: number): boolean {
  if (tolerance === Infinity) return true;
  const excess = Math.abs(a - b) - tolerance;
  const rounding = 4 * (Math.max(Math.abs(a), Math.abs(b)) * Number.EPSILON + Number.MIN_VALUE);
  if (Math.abs(excess) > rounding && excess !== Infinity) return excess < 0;
  const distance = inUnits(a) - inUnits(b);
  return (distance < 0 ? -distance : distance) <= inUnits(tolerance);
}

/** The decimal that a number prints as, in units so small that any such decimal is a whole number. */
function inUnits(value: number): bigint {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return BigInt(whole + fraction) * 10n ** BigInt(340 + Number(exponent) - fraction.length);
}
