import { enableJit } from 'equimap/jit';
import { beforeEach } from 'vitest';
import { compileEagerly } from '../jit/support.js';

if (!enableJit()) throw new Error('This engine does not let the tests generate code.');

// Few tests use a key a thousand times, and together they have far more shapes than the bound.
beforeEach(compileEagerly);
