// Lookups for one strategy or one shape of key. The text is the same for all, but each copy calls
// only one hash and one equality, or one order, which the engine can then inline.

import { hashedBackend, HashedBackend } from '../collections/hashed/backend.js';
import { sortedBackend, SortedBackend } from '../collections/sorted/backend.js';
import { refusesNoProbe } from '../collections/sorted/orders.js';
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

/** Up to this size a tree's keys are in the processor's cache, and its sketches save nothing. */
const SMALL_TREE = 256;

const FIND_SORTED = `
  return function find(root, key, wantToken) {
    if (root.size > ${SMALL_TREE}) return plain(root, key, wantToken);
    for (let node = root; ; ) {
      const { keys, items, isBranch } = node;
      let low = isBranch === true ? 0 : -1;
      for (let high = keys.length; high - low > 1; ) {
        const middle = (low + high) >> 1;
        const sign = compare(key, keys[middle]);
        if (sign === 0 && isBranch !== true) return (wantToken ? keys : items)[middle];
        if (sign < 0) high = middle;
        else low = middle;
      }
      if (isBranch !== true) return MISSING;
      node = items[low];
    }
  };`;

export const lookups: Lookups = {
  plain: (rule) => HashedBackend.prototype.find.bind(hashedBackend(publish(rule))) as Find,

  generate(rule, { read, hash, matches }) {
    return new Source({ ...SCOPE, read, hash, matches, plain: this.plain(rule) }).run(FIND);
  },

  install(rule, find) {
    override(hashedBackend(publish(rule)), { find });
  },

  installSorted(rule, compare) {
    if (!refusesNoProbe(rule)) return;
    const backend = sortedBackend(publish(rule));
    const plain = SortedBackend.prototype.find.bind(backend);
    override(backend, { find: new Source({ MISSING, compare, plain }).run(FIND_SORTED) });
  },
};
