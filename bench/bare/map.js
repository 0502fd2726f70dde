// A ceiling for tuning: equimap's node layout and promises, and nothing else. It knows its kind of
// key, has no strategies, drafts or guards, and reads nodes with no helpers in between.
import { popcount } from '../../dist/esm/hamt/bits.js';
import { BulkBuild } from '../../dist/esm/hamt/build.js';
import { findInBucket } from '../../dist/esm/hamt/bucket.js';
import {
  pair,
  withEntryPulledUp,
  withEntryPushedDown,
  withMaps,
} from '../../dist/esm/hamt/node.js';
import { fold } from '../../dist/esm/hamt/walk.js';
import { write } from '../../dist/esm/hamt/write.js';
import { Edit, MISSING } from '../../dist/esm/tree/contracts.js';
import { rules } from './keys.js';

class Version {
  constructor(root, size) {
    this.root = root;
    this.size = size;
    Object.freeze(this);
  }
}

export function operationsFor(keys) {
  const rule = rules[keys];
  const { hash: hashOf, matches, sameToken, snapshot } = rule;
  const last = { growth: 0 };

  function get({ root }, key) {
    const hash = hashOf(key);
    let node = root;
    for (let shift = 0; shift < 30; shift += 5) {
      const bit = 1 << ((hash >> shift) & 31);
      if ((node[1] & bit) !== 0) {
        node = node[node.length - 1 - popcount(node[1] & ((bit - 1) | 0))];
        continue;
      }
      if ((node[0] & bit) === 0) return undefined;
      const index = 2 + 3 * popcount(node[0] & ((bit - 1) | 0));
      return node[index] === hash && matches(key, node[index + 1]) ? node[index + 2] : undefined;
    }
    const { value } = findInBucket(node, key, rule);
    return value === MISSING ? undefined : value;
  }

  /** Collisions are rare, and go the library's way. */
  function collide(node, shift, hash, key, value, change) {
    const update = change && ((old) => change(old === MISSING ? undefined : old));
    const slow = new Edit(snapshot(key), value, update);
    const result = write(node, node, shift, hash, slow, rule);
    last.growth = slow.growth;
    return result;
  }

  /** Only `set` brings a snapshot. An update takes one if its key goes in. */
  function edit(node, shift, hash, key, value, change) {
    if (shift === 30) return collide(node, shift, hash, key, value, change);
    const bit = 1 << ((hash >> shift) & 31);
    const entries = node[0];
    const children = node[1];
    if ((children & bit) !== 0) {
      const index = node.length - 1 - popcount(children & ((bit - 1) | 0));
      const child = edit(node[index], shift + 5, hash, key, value, change);
      if (child === node[index]) return node;
      if (child.length === 5 && child[1] === 0) return withEntryPulledUp(node, bit, child);
      const copy = node.slice();
      copy[index] = child;
      return copy;
    }

    const index = 2 + 3 * popcount(entries & ((bit - 1) | 0));
    if ((entries & bit) !== 0 && node[index] === hash) {
      const isToken = change === undefined && value !== MISSING;
      if (!(isToken ? sameToken(key, node[index + 1]) : matches(key, node[index + 1]))) {
        return collide(node, shift, hash, key, value, change);
      }
      last.growth = value === MISSING ? -1 : 0;
      if (value === MISSING) return withMaps(node.toSpliced(index, 3), entries ^ bit, children);
      const next = change === undefined ? value : change(node[index + 2]);
      if (next === node[index + 2]) return node;
      const copy = node.slice();
      copy[index + 2] = next;
      return copy;
    }

    if (value === MISSING) return node;
    if (change !== undefined) return edit(node, shift, hash, snapshot(key), change(undefined));
    last.growth = 1;
    if ((entries & bit) === 0) {
      return withMaps(node.toSpliced(index, 0, hash, key, value), entries | bit, children);
    }
    const both = pair(shift + 5, hash, key, value, node[index], node[index + 1], node[index + 2]);
    return withEntryPushedDown(node, bit, both);
  }

  function edited(map, key, value, change) {
    const root = edit(map.root, 0, hashOf(key), key, value, change);
    return root === map.root ? map : new Version(root, map.size + last.growth);
  }

  return {
    from(entries) {
      const tokens = new Array(entries.length);
      const values = new Array(entries.length);
      for (let i = 0; i < entries.length; i++) {
        tokens[i] = snapshot(entries[i][0]);
        values[i] = entries[i][1];
      }
      const { root, size } = new BulkBuild(tokens, values, rule, rule, (_, later) => later);
      return new Version(root, size);
    },
    size: (map) => map.size,
    get,
    set: (map, key, value) => edited(map, snapshot(key), value, undefined),
    update: (map, key, change) => edited(map, key, undefined, change),
    delete: (map, key) => edited(map, key, MISSING, undefined),
    sum: (map) => fold(map.root, (sum, value) => sum + value, 0),
  };
}
