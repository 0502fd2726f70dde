// With narrow nodes, a few hundred items make a tree of many levels, and most edits split or merge.

import { vi } from 'vitest';
import * as widths from '../../src/vector/widths.js';
import { testAgainstArray } from './model.js';

vi.mock('../../src/vector/widths.js', async (original) => ({
  ...(await original()),
  ...{ LEAF_BITS: 2, LEAF_WIDTH: 4, MIN_LEAF_WIDTH: 2, MAX_LEAF_WIDTH: 6 },
  ...{ BRANCH_BITS: 2, BRANCH_WIDTH: 4, MIN_BRANCH_WIDTH: 2 },
}));

testAgainstArray(widths, { levels: 4, numRuns: 80 });
