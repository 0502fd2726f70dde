import { isIdentical } from '../contracts.js';
import type { Container, Pair } from './container.js';
import { areInterchangeable } from './interchangeable.js';

/** A version of a container with the second key and value of each pair, where they differ. */
export function writePairs(container: Container, of: unknown, pairs: readonly Pair[]): unknown {
  const editor = container.open(of);
  for (const { step, before, after, newKey } of pairs) {
    if (!isIdentical(before, after)) editor.set(step, after);
    const isRekeyed = container.shape === 'map' && newKey !== undefined;
    if (isRekeyed && !areInterchangeable(step, newKey)) editor.rekey!(newKey);
  }
  return editor.done();
}
