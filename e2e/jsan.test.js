import { equals, ValueMap } from 'equimap';
import { replacer } from 'equimap/codec';
import { UndoHistory } from 'equimap/store';
import jsan from 'jsan';
import { expect, test } from 'vitest';
import { allSamples } from '../test/docs/samples.js';
import { importSample } from './support/import-sample.js';

const { code } = allSamples().find((sample) => sample.code.startsWith('// devtools.ts'));
const { serialize } = await importSample(code);

const row = { at: new Date(0) };
const rows = ValueMap.from(Array.from({ length: 200 }, (_, id) => [{ id }, row]));

test.each([true, serialize.options])(
  "Redux DevTools' serialiser keeps a state under %j",
  (options) => {
    const twice = { a: 1 };
    const state = {
      history: UndoHistory.of(rows).push(rows.set({ id: 1 }, NaN)),
      list: [rows, undefined, 1n, twice, twice],
    };
    const text = jsan.stringify(state, serialize.replacer, undefined, options);
    expect(equals(jsan.parse(text, serialize.reviver), state)).toBe(true);
  },
);

test('a bare replacer says what to do', () => {
  expect(() => jsan.stringify({ rows }, replacer(), undefined, true)).toThrow(/Under jsan/);
});
