import { LIMITS } from '../equiv/jit/budget.js';
import { startCompiling } from '../equiv/jit/compiler.js';
import { Source } from '../equiv/jit/source.js';
import { lookups } from './lookups.js';

let enabled: boolean | undefined;

/**
 * Lets equimap generate code for the shapes of key and the strategies that are used often, which
 * makes object keys faster and changes no result. Call it once, at any time. It gives `false` where
 * the platform forbids generated code, and then all goes on as before. Costs O(1).
 * @example
 * import { enableJit } from 'equimap/jit';
 * enableJit();
 */
export function enableJit(): boolean {
  if (enabled === undefined) {
    enabled = canGenerate();
    if (enabled) startCompiling(LIMITS, lookups);
  }
  return enabled;
}

function canGenerate(): boolean {
  try {
    return new Source({}).run('return true;');
  } catch {
    return false;
  }
}
