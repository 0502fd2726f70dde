// A sum that loses nothing, so that taking a term out restores it. The method is from Shewchuk's
// "Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric Predicates" (1997).

/** Terms from here up are kept as an integer, so that no partial can overflow. */
const HUGE = 2 ** 900;
/** An integer below this can go back among the partials. */
const FITS_PARTIALS = 2 ** 1000;

/** Adds a term to floats that rise in magnitude and have no bit in common. */
function addTo(partials: number[], term: number): void {
  let count = 0;
  for (let i = 0; i < partials.length; i++) {
    const partial = partials[i];
    const sum = term + partial;
    const share = sum - term;
    const error = term - (sum - share) + (partial - share);
    if (error !== 0) partials[count++] = error;
    term = sum;
  }
  partials[count++] = term;
  if (partials.length > count) partials.length = count;
}

/** The float nearest to the sum of the partials. */
function round(partials: readonly number[]): number {
  let sum = 0;
  for (let i = partials.length; i-- > 0;) {
    const rounded = sum + partials[i];
    const error = partials[i] - (rounded - sum);
    sum = rounded;
    if (error === 0) continue;
    // What looked like a tie is none if the partials below lean the way of the error.
    const beyond = sum + 2 * error;
    const isTie = beyond - sum === 2 * error;
    return isTie && i > 0 && Math.sign(partials[i - 1]) === Math.sign(error) ? beyond : sum;
  }
  return sum;
}

/** The float nearest to the sum of an integer and the partials. */
function roundWith(integer: bigint, partials: readonly number[]): number {
  if (Math.abs(Number(integer)) < FITS_PARTIALS) {
    const all = [...partials];
    for (let part; (part = Number(integer)) !== 0; integer -= BigInt(part)) addTo(all, part);
    return round(all);
  }
  const whole = partials.reduce((sum, partial) => sum + BigInt(Math.trunc(partial)), integer);
  // At this size a fraction can only break a tie, and a tie is even.
  const fraction = partials.findLast((partial) => partial % 1 !== 0) ?? 0;
  return Number(whole % 2n === 0n ? whole + BigInt(Math.sign(fraction)) : whole);
}

export class ExactSum {
  private readonly partials: number[] = [];
  private huge = 0n;
  /** How many terms would take the sum up to `Infinity`, and down. `NaN` counts as both. */
  private upwards = 0;
  private downwards = 0;

  /** Puts a term in, or with a `times` of -1 takes it out. */
  add(term: number, times: 1 | -1): void {
    if (Math.abs(term) < HUGE) {
      addTo(this.partials, term * times);
    } else if (Number.isFinite(term)) {
      this.huge += BigInt(term * times);
    } else {
      if (term !== -Infinity) this.upwards += times;
      if (term !== Infinity) this.downwards += times;
    }
  }

  /** The sum, rounded once. */
  get value(): number {
    if (this.upwards > 0) return this.downwards > 0 ? NaN : Infinity;
    if (this.downwards > 0) return -Infinity;
    return this.huge === 0n ? round(this.partials) : roundWith(this.huge, this.partials);
  }
}
