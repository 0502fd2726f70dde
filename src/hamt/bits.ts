// A level of the trie reads BITS bits of a hash, from `shift` up. They pick one of 32 slots,
// and the slot's `bit` stands for it in a node's bitmaps.

export const BITS = 5;
/** The shift at which a hash's 30 bits are used up. */
export const BOTTOM = 30;

export function slotOf(hash: number, shift: number): number {
  return (hash >>> shift) & 31;
}

export function bitOf(hash: number, shift: number): number {
  return 1 << slotOf(hash, shift);
}

export function lowestBit(bitmap: number): number {
  return bitmap & -bitmap;
}

export function popcount(bitmap: number): number {
  // Without the first `| 0`, V8 subtracts in floating point.
  let sums = ((bitmap | 0) - ((bitmap >>> 1) & 0x55555555)) | 0;
  sums = (sums & 0x33333333) + ((sums >>> 2) & 0x33333333);
  return Math.imul((sums + (sums >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** How many bits of `bitmap` lie below `bit`. */
export function rank(bitmap: number, bit: number): number {
  return popcount(bitmap & ((bit - 1) | 0));
}
