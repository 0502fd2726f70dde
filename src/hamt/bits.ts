// The trie reads a key's path from the top, BITS at a level. Those from `shift` up pick one of a
// branch's 32 slots.

export const BITS = 5;
export const SLOTS = 32;
/** The shift of the root. */
export const TOP = 25;
/** The shift at which a path's 30 bits are used up. */
export const BOTTOM = -5;

/**
 * A hash as the trie keeps it, one to one. The product carries the low bits, in which small integers
 * differ, to the top. It is made negative, so that a node's first number tells leaf from branch.
 */
export function pathOf(hash: number): number {
  return Math.imul(hash, 0x278dde6f) | -0x40000000;
}

export function slotOf(path: number, shift: number): number {
  return (path >> shift) & 31;
}

/** The slot at which the range that holds `slot` starts. `starts` has a bit for each range's first. */
export function startOfRange(starts: number, slot: number): number {
  return slot - Math.clz32(starts << (31 - slot));
}

/** How many slots the range that starts at `slot` has. */
export function widthOfRange(starts: number, slot: number): number {
  const later = starts & (-2 << slot);
  // This counts the zeros below the lowest bit, which are all 32 if there is none.
  return SLOTS - Math.clz32(~later & (later - 1)) - slot;
}
