import { enableJit } from 'equimap/jit';
import { beforeEach } from 'vitest';
import { startCompiling } from '../../src/equiv/jit/compiler.js';
import { trieLookups } from '../../src/jit/lookups.js';

if (!enableJit()) throw new Error('This engine does not let the tests generate code.');

// Few tests use a key a thousand times, and together they have far more shapes than the bound.
beforeEach(() => startCompiling({ stride: 1, samples: 1, compiled: 256 }, trieLookups));
