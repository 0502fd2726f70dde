// The widths of a vector's nodes. Wider leaves take less memory and are quicker to build and to
// walk; narrower ones are quicker to copy.

export const LEAF_BITS = 6;
export const BRANCH_BITS = 5;

export const LEAF_WIDTH = 1 << LEAF_BITS;
export const BRANCH_WIDTH = 1 << BRANCH_BITS;

/** Room for a full leaf to grow, or the first insert into each leaf of a new list would split it. */
export const MAX_LEAF_WIDTH = LEAF_WIDTH + LEAF_WIDTH / 4;

// Well under half, so that a node that has just been split or merged is far from both limits.
export const MIN_LEAF_WIDTH = LEAF_WIDTH / 4;
export const MIN_BRANCH_WIDTH = BRANCH_WIDTH / 4;

/** The most items in a vector. Up to here, every index is a small integer in every engine. */
export const MAX_SIZE = 2 ** 30 - 1;
