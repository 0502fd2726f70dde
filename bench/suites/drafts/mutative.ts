import { create } from 'mutative';
import { inMap, inObject } from './plain.js';
import type { Drafts } from './suite.js';

// It freezes nothing by default.
const produce = create as <State>(state: State, recipe: (draft: State) => void) => State;

export default { produce, table: inObject(produce) } satisfies Drafts;

export const withMap: Drafts = { table: inMap(produce) };
