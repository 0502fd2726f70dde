import * as widths from '../../src/vector/widths.js';
import { testAgainstArray } from './model.js';

testAgainstArray(widths, { levels: 1, numRuns: 12 });
