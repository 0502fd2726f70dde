// The least work on a key that keeps the promises. `matches` takes a caller's key and a stored one,
// and `sameToken` two stored ones.
import { absorbText, HASH_MASK, hashString, mix } from '../../dist/esm/equiv/core/hash.js';

const identical = (a, b) => a === b;
const atoms = { matches: identical, sameToken: identical, snapshot: (key) => key };

const hasSymbols = (key) => Object.getOwnPropertySymbols(key).length > 0;

function sameFields(a, b) {
  const names = Object.keys(b);
  let count = 0;
  for (const name in a) if (name !== names[count++] || a[name] !== b[name]) return false;
  return count === names.length;
}

/** Flat records of strings, with their fields in one order. It hashes no field names. */
const records = {
  hash(key) {
    let sum = 0;
    for (const name in key) sum = (sum + absorbText(name.length, key[name])) | 0;
    return mix(sum, 0);
  },
  matches: (probe, token) => sameFields(probe, token) && !hasSymbols(probe),
  sameToken: sameFields,
  snapshot(key) {
    if (hasSymbols(key)) throw new TypeError('The bare map takes no symbol keys.');
    const copy = {};
    for (const name in key) copy[name] = key[name];
    return Object.freeze(copy);
  },
};

export const rules = {
  int: { ...atoms, hash: (key) => key & HASH_MASK },
  word: { ...atoms, hash: hashString },
  object: records,
};
