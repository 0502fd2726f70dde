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

// How many bits are set in each number of 11 bits. A table takes fewer instructions than summing
// bits in parallel, which lets the processor overlap the cache misses of successive lookups.
const ONES = new Uint8Array(2048);
for (let i = 1; i < 2048; i++) ONES[i] = ONES[i >> 1] + (i & 1);

export function popcount(bitmap: number): number {
  return ONES[bitmap & 2047] + ONES[(bitmap >> 11) & 2047] + ONES[bitmap >>> 22];
}

/** How many bits of `bitmap` lie below `bit`. */
export function rank(bitmap: number, bit: number): number {
  return popcount(bitmap & ((bit - 1) | 0));
}
