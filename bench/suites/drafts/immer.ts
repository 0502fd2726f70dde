import { enableArrayMethods, enableMapSet, Immer } from 'immer';
import { inMap, inObject } from './plain.js';
import type { Drafts } from './suite.js';

enableArrayMethods();
enableMapSet();
const { produce } = new Immer({ autoFreeze: false, useStrictIteration: false });

export default { produce, table: inObject(produce) } satisfies Drafts;

export const withMap: Drafts = { table: inMap(produce) };
