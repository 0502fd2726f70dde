import { compareAtoms } from '../core/atoms.js';
import type { RuleShape } from '../core/rule.js';
import { AtomRule } from './list.js';

/** A Temporal class, native or from a polyfill. Month-days have no `compare`. */
export interface TemporalType {
  compare?(a: string, b: string): number;
  from(text: string): Record<string, number>;
}

/** A year and a month have their mean length in the Gregorian calendar. */
const NANOSECONDS: Record<string, number> = {
  years: 31_556_952e9,
  months: 2_629_746e9,
  weeks: 604_800e9,
  days: 86_400e9,
  hours: 3600e9,
  minutes: 60e9,
  seconds: 1e9,
  milliseconds: 1e6,
  microseconds: 1e3,
  nanoseconds: 1,
};

function lengthOf(duration: Record<string, number>): bigint {
  let sum = 0n;
  for (const unit of Object.keys(NANOSECONDS))
    sum += BigInt(duration[unit]) * BigInt(NANOSECONDS[unit]);
  return sum;
}

/** The strings of one Temporal class, by time and then as text, so that only equal ones tie. */
export class TemporalRule extends AtomRule {
  constructor(readonly type: TemporalType) {
    super('identity');
  }

  override get shape(): RuleShape {
    return 'temporal';
  }

  override compare(a: string, b: string): number {
    const { type } = this;
    // Temporal refuses to compare durations with years, months or weeks but from a given date.
    const byTime = /^-?P/.test(a)
      ? compareAtoms(lengthOf(type.from(a)), lengthOf(type.from(b)))
      : type.compare?.(a, b);
    return byTime || compareAtoms(a, b);
  }
}
