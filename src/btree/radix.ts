// A sort of floats by their bytes, lowest first, which compares nothing.

/** Which of a float's two words holds the sign and the exponent, on this processor. */
const HIGH = /* @__PURE__ */ +(new Int32Array(Float64Array.of(1).buffer)[0] === 0);

/** Sorts `positions` by the floats that lie there, and else keeps their order. None is `NaN`. */
export function radixSorted(positions: Int32Array, floats: Float64Array): Int32Array {
  const words = orderedWords(floats);
  let spare: Int32Array = new Int32Array(positions.length);
  for (const word of [1 - HIGH, HIGH]) {
    let varying = 0;
    for (let i = word; i < words.length; i += 2) varying |= words[i] ^ words[word];
    for (let shift = 0; shift < 32; shift += 8) {
      if (((varying >>> shift) & 255) === 0) continue;
      deal(positions, spare, words, word, shift);
      [positions, spare] = [spare, positions];
    }
  }
  return positions;
}

/** The floats' bits, changed so that they order as unsigned integers do. */
function orderedWords(floats: Float64Array): Int32Array {
  const copy = new Float64Array(floats.length);
  const words = new Int32Array(copy.buffer);
  for (let i = 0; i < floats.length; i++) {
    // Adding zero turns -0 into 0.
    copy[i] = floats[i] + 0;
    const negative = words[2 * i + HIGH] >> 31;
    words[2 * i + HIGH] ^= negative | (1 << 31);
    words[2 * i + 1 - HIGH] ^= negative;
  }
  return words;
}

/** Orders the positions by one byte of their floats. */
function deal(from: Int32Array, to: Int32Array, words: Int32Array, word: number, shift: number) {
  const starts = new Int32Array(257);
  for (let i = word; i < words.length; i += 2) starts[((words[i] >>> shift) & 255) + 1]++;
  for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
  for (let i = 0; i < from.length; i++) {
    to[starts[(words[2 * from[i] + word] >>> shift) & 255]++] = from[i];
  }
}
