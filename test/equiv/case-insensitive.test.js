import { ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';

const { equals, hash, compare } = Eq.caseInsensitive;

test.each([
  ['Straße', 'STRASSE'],
  ['ẞ', 'ss'],
  ['ΟΔΟΣ', 'οδοσ'],
  ['ΟΔΟΣ', 'οδος'],
  ['é', 'E\u0301'],
  ['ﬃ', 'FFI'],
  ['\u212a', 'k'],
  ['İ', 'i\u0307'],
])('%s equals %s, and the first spelling stays', (first, second) => {
  expect([...ValueSet.from([first, second], Eq.caseInsensitive)]).toEqual([first]);
});

test('the dotless ı differs from i and I', () => {
  expect([equals('ı', 'i'), equals('ı', 'I'), equals('e', 'é')]).toEqual([false, false, false]);
});

test('every character equals those that the engine’s own case folding matches it with', () => {
  const misses = [];
  for (let code = 0; code < 0x20000; code++) {
    const char = String.fromCodePoint(code);
    for (const other of [char.toLowerCase(), char.toUpperCase()]) {
      if (other === char || !new RegExp(`^\\u{${code.toString(16)}}$`, 'iu').test(other)) continue;
      if (!equals(char, other) || hash(char) !== hash(other)) misses.push(char);
    }
  }
  expect(misses).toEqual([]);
});

test('the ASCII path agrees with the Unicode one', () => {
  // The Kelvin sign folds to K, and takes a string off the ASCII path.
  const ascii = fc.string({ unit: 'binary-ascii' });
  fc.assert(
    fc.property(ascii, ascii, (a, b) => {
      expect(hash(`k${a}`)).toBe(hash(`\u212a${a}`));
      expect(Math.sign(compare(`k${a}`, `k${b}`))).toBe(Math.sign(compare(`\u212a${a}`, `k${b}`)));
    }),
  );
});

test('ASCII keys are hashed and compared without making a string', () => {
  const spies = ['normalize', 'toLowerCase', 'toUpperCase', 'replace'].map((method) =>
    vi.spyOn(String.prototype, method),
  );
  const same = equals('Hello', 'hELLO') && hash('Hello') === hash('hELLO');
  const calls = spies.map((spy) => spy.mock.calls.length);
  vi.restoreAllMocks();
  expect([same, calls]).toEqual([true, [0, 0, 0, 0]]);
});
