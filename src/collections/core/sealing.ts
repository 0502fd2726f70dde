// To see whether a token is sealed is to read it, which in a large collection misses the cache and
// makes a walk several times slower. So a collection's backend says whether it has ever held one.
// A copy of a backend, such as Jest makes to print a diff, lacks the field, and its tokens are read.

import { reveal, Sealed } from '../../equiv/core/token.js';
import type { Backend } from './backend.js';

/** The backend for a collection once `token` is in it. */
export function backendWith(backend: Backend, token: unknown): Backend {
  return token instanceof Sealed ? (backend.forSealed ?? backend) : backend;
}

/** A function of a key and a value, as one of the backend's token and that value. */
export function onTokens<R>(
  backend: Backend,
  onKeys: (key: never, value: never) => R,
): (token: unknown, value: unknown) => R {
  const call = onKeys as (key: unknown, value: unknown) => R;
  return backend.tokensAreKeys ? call : (token, value) => call(reveal(token), value);
}
