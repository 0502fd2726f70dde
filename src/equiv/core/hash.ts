/** Hashes have 30 bits, so that every engine stores them as small integers. */
export const HASH_MASK = 0x3fffffff;
export const STRING_SEED = 4;

/** Keeps two close hashes from colliding for a whole run of small integers that are folded in. */
export function spread(part: number): number {
  return Math.imul(part, 0x27d4eb2f);
}

/**
 * Folds `part` into `hash`. The order of the parts counts. Each step can be undone on 30 bits, so
 * nesting adds no collisions of its own.
 */
export function mix(hash: number, part: number): number {
  let mixed = Math.imul(hash ^ spread(part), 0x9e3779b1) & HASH_MASK;
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) & HASH_MASK;
  return mixed ^ (mixed >>> 15);
}

/** Folds 32 bits, such as two UTF-16 code units, into a running state that `mix` finishes. */
export function absorb(state: number, units: number): number {
  const product = Math.imul(state ^ units, 0xcc9e2d51);
  return product ^ (product >>> 15);
}

/**
 * Folds in a text's code units and length.
 *
 * V8 stores a string in one of a dozen ways, and where it has seen more than four, it looks
 * `text.charCodeAt` up again for each character. It does not inline a method that is kept in a
 * variable either, once a bundler has made that a `var`. So hot loops spell out the prototype's.
 */
export function absorbText(start: number, text: string): number {
  const { length } = text;
  let state = start;
  let i = 1;
  for (; i < length; i += 2) {
    state = absorb(
      state,
      String.prototype.charCodeAt.call(text, i - 1) |
        (String.prototype.charCodeAt.call(text, i) << 16),
    );
  }
  if (i === length) state = absorb(state, String.prototype.charCodeAt.call(text, i - 1));
  return absorb(state, length);
}

export function hashString(text: string): number {
  return absorbText(STRING_SEED, text) & HASH_MASK;
}

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function hashNumber(value: number): number {
  // A small integer is its own hash: ids then fill the trie densely and never collide.
  const small = value & HASH_MASK;
  return small === value ? small : hashOtherNumber(value);
}

// Apart, because V8 inlines only so much code into a lookup, and counts what never runs.
function hashOtherNumber(value: number): number {
  if ((value | 0) === value) return mix(absorb(1, value), 1);
  if (value !== value) return 1e9;
  float.setFloat64(0, value);
  return mix(absorb(absorb(2, float.getInt32(0)), float.getInt32(4)), 2);
}

const recentNames = /* @__PURE__ */ Array<string>(256).fill('');
const recentHashes = /* @__PURE__ */ Array<number>(256).fill(/* @__PURE__ */ hashString(''));

/** `hashString` for field names, which recur, and which engines compare by address. */
export function hashName(name: string): number {
  const slot = name === '' ? 0 : (name.charCodeAt(0) + name.length * 37) & 255;
  if (recentNames[slot] !== name) {
    recentNames[slot] = name;
    recentHashes[slot] = hashString(name);
  }
  return recentHashes[slot];
}
