// Primitives as numbers that keep their order, much as a word's first letters place it in a
// dictionary. Each function here puts a value in front of `rest`, the sketch of what follows it:
//
//   sketch = (digit + rest) / radix          both sketches lie between 0 and 1
//
// A float has 53 bits, so far digits are lost. Rounding can make two sketches tie, but never swaps them.

/** Each takes 7 bits or more, so no later one could count. */
const MAX_CHARACTERS = 8;
const FIRST_WIDE = 126;

/** Text, by UTF-16 code unit. The digit 0 ends it, and 127 announces a unit of 16 bits. */
export function sketchText(text: string, rest: number): number {
  const { length } = text;
  let sketch = length < MAX_CHARACTERS ? rest / 128 : 0;
  for (let i = Math.min(length, MAX_CHARACTERS); i-- > 0;) {
    const unit = String.prototype.charCodeAt.call(text, i);
    if (unit < FIRST_WIDE) sketch = (unit + 1 + sketch) / 128;
    else sketch = (127 + (unit + sketch) / 65_536) / 128;
  }
  return sketch;
}

/** Small integers take few bits, which leaves more for what follows. */
const LIMITS = [2 ** 10, 2 ** 24, 2 ** 48];

/** A digit for the sign and the limit, then the whole part, then the fraction or else the rest. */
function sketchNumber(value: number, rest: number): number {
  // The loop's first turn, for the commonest numbers. With a constant limit, nothing is divided.
  if ((value & 1023) === value) return (4 + (value + rest / 2) / 1024) / 8;
  const whole = Math.floor(value);
  const tail = (whole === value ? rest : 1 + (value - whole)) / 2;
  for (let i = 0; i < LIMITS.length; i++) {
    const limit = LIMITS[i];
    if (whole >= 0 && whole < limit) return (4 + i + (whole + tail) / limit) / 8;
    if (whole < 0 && whole >= -limit) return (3 - i + (whole + limit + tail) / limit) / 8;
  }
  // Past the last limit all tie, and `NaN` comes last.
  return whole < 0 ? 0 : 1;
}

/** Any value, in the order of `compareAtoms`. What is no number or string ties with its like. */
export function sketchAtom(value: unknown, rest: number): number {
  if (typeof value === 'string') return (1 + sketchText(value, rest)) / 2;
  if (typeof value === 'number') return sketchNumber(value, rest) / 2;
  if (typeof value === 'bigint') return 0.5;
  return value == null || typeof value === 'boolean' ? 0 : 1;
}
