import { ValueMap } from 'equimap';

/** Calls and their results. `released-entries.json` is what version 0.1.0 stored for them. */
export const SHARED_SAMPLES = [
  { args: [], result: undefined },
  { args: ['ann', 7], result: { name: 'Ann', visits: [1, 2] } },
  { args: [{ stops: new Set(['Oslo', 'Bergen']), day: new Date(0) }], result: 10n ** 20n },
  { args: [{ user: 'a--nn' }], result: ValueMap.from([[{ x: 1 }, new Date(5)]]) },
  { args: [Uint8Array.of(1, 2)], result: Uint8Array.of(255, 0) },
];
