// The cells of the mixed program, which two suites share.
import type { Job } from '../harness/index.js';
import type { Adapter, Maps } from './adapter.js';
import { OBJECT_KEYS } from './keys.js';
import { LOOKUPS_AND_WRITES, mapCells } from './operations.js';
import { afterOtherKeys } from './others.js';

export const MIXED_OBJECT_KEYS = [...OBJECT_KEYS, 'cell'];
export const MIXED_PRIMITIVE_KEYS = ['int', 'word'];

export async function* mixedCells(adapter: Adapter<Maps>, job: Job, ops = LOOKUPS_AND_WRITES) {
  const maps = afterOtherKeys(adapter, job.keys);
  for await (const cell of mapCells(maps, job, [8, 50, 1000]))
    if (ops.includes(cell.op)) yield cell;
}
