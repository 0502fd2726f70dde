// A ceiling for the default strategy: equimap's trie under the least work that
// finds a record by its fields and keeps the promises. It takes flat records of strings only, hashes
// no field names, guards against nothing, and copies a key only when it goes in.
import { absorbText, mix } from '../dist/esm/equiv/core/hash.js';
import { BulkBuild } from '../dist/esm/hamt/build.js';
import { lookup } from '../dist/esm/hamt/lookup.js';
import { fold } from '../dist/esm/hamt/walk.js';
import { write } from '../dist/esm/hamt/write.js';
import { Edit, MISSING } from '../dist/esm/tree/contracts.js';

const hasSymbols = (key) => Object.getOwnPropertySymbols(key).length > 0;

function hash(key) {
  let sum = 0;
  for (const name in key) sum = (sum + absorbText(name.length, key[name])) | 0;
  return mix(sum, 0);
}

function sameFields(a, b) {
  const names = Object.keys(b);
  let count = 0;
  for (const name in a) if (name !== names[count++] || a[name] !== b[name]) return false;
  return count === names.length;
}

function snapshot(key) {
  if (hasSymbols(key)) throw new TypeError('The bare map takes no symbol keys.');
  const copy = {};
  for (const name in key) copy[name] = key[name];
  return Object.freeze(copy);
}

const matches = (probe, token) => sameFields(probe, token) && !hasSymbols(probe);
const forTokens = { ordered: false, hash, matches: sameFields, sameToken: sameFields };
const forProbes = { ordered: false, hash, matches, sameToken: matches };

class Version {
  constructor(root, size) {
    this.root = root;
    this.size = size;
    Object.freeze(this);
  }
}

function written({ root, size }, edit, rule) {
  return new Version(write(root, root, 0, hash(edit.key), edit, rule), size + edit.growth);
}

function updated(old, _, edit) {
  if (old === MISSING) edit.key = snapshot(edit.key);
  return edit.callback(old === MISSING ? undefined : old);
}

export const operations = {
  from(entries) {
    const tokens = entries.map((entry) => snapshot(entry[0]));
    const values = entries.map((entry) => entry[1]);
    const { root, size } = new BulkBuild(tokens, values, forTokens, forTokens, (_, last) => last);
    return new Version(root, size);
  },
  size: (map) => map.size,
  get(map, key) {
    const value = lookup(map.root, hash(key), key, forProbes, false);
    return value === MISSING ? undefined : value;
  },
  set: (map, key, value) => written(map, new Edit(snapshot(key), value), forTokens),
  update: (map, key, change) => written(map, new Edit(key, undefined, updated, change), forProbes),
  delete: (map, key) => written(map, new Edit(key, MISSING), forProbes),
  sum: (map) => fold(map.root, (sum, value) => sum + value, 0),
};
