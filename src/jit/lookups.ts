// A lookup in the trie for one strategy or one shape of key. The text is the same for all, but each
// copy calls only one hash and one equality, which the engine can then inline.

import { hashedBackend, HashedBackend } from '../collections/hashed/backend.js';
import { MISSING } from '../contracts.js';
import { publish } from '../equiv/core/publish.js';
import type { Find, Lookups } from '../equiv/jit/prober.js';
import { override, Source } from '../equiv/jit/source.js';
import { pathOf } from '../hamt/bits.js';
import { leafOn } from '../hamt/lookup.js';
import { keyAt, pathAt, seekPath, valueAt } from '../hamt/node.js';

const SCOPE = { keyAt, leafOn, MISSING, pathAt, pathOf, seekPath, valueAt };

/** It tries only the first key with the right hash, and leaves collisions to the plain lookup. */
const FIND = `
  return function find(root, key, wantToken) {
    const probe = read(key);
    if (probe === undefined) return plain(root, key, wantToken);
    const path = pathOf(hash(probe));
    const leaf = leafOn(root, path);
    if (leaf === undefined) return plain(root, key, wantToken);
    const index = seekPath(leaf, path);
    if (pathAt(leaf, index) !== path) return MISSING;
    const token = keyAt(leaf, index);
    if (probe !== token && !matches(probe, token)) return plain(root, key, wantToken);
    return wantToken ? token : valueAt(leaf, index);
  };`;

export const trieLookups: Lookups = {
  plain: (rule) => HashedBackend.prototype.find.bind(hashedBackend(publish(rule))) as Find,

  generate(rule, { read, hash, matches }) {
    return new Source({ ...SCOPE, read, hash, matches, plain: this.plain(rule) }).run(FIND);
  },

  install(rule, find) {
    override(hashedBackend(publish(rule)), { find });
  },
};
