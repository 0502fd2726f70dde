import { revealUnchanged } from '../../equiv/core/token.js';
import type { Held } from './reader.js';

/** The key to hand to a callback. It throws if a key that is kept by reference was mutated. */
export function keyAt({ backend }: Held, token: unknown): unknown {
  return backend.tokensAreKeys ? token : revealUnchanged(token, backend.rule);
}
