// An adapter that imports this first runs with generated code.
import { enableJit } from 'equimap/jit';

if (!enableJit()) throw new Error('This engine forbids generated code.');
