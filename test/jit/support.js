import { structuralRule } from '../../src/equiv/structural/default.js';
import { hashedBackend } from '../../src/collections/hashed/backend.js';
import { publish } from '../../src/equiv/core/publish.js';
import { usage } from '../../src/equiv/core/usage.js';
import { startCompiling } from '../../src/equiv/jit/compiler.js';
import { lookups } from '../../src/jit/lookups.js';

/** Compiles every shape of key and every strategy at first sight, from now on. */
export function compileEagerly() {
  startCompiling({ stride: 1, samples: 1, compiled: 256 }, lookups);
}

/** Undoes that, but for the strategies that have been compiled. */
export function stopCompiling() {
  usage.onUse = undefined;
  delete structuralRule.read;
  delete structuralRule.quickCompare;
  delete hashedBackend(publish(structuralRule)).find;
}
