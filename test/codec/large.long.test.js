import { ValueMap, ValueSet } from 'equimap';
import { createReader, createWriter, parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { SortedSet } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { canCollect, collectGarbage } from '../support/garbage.js';
import { row } from './states.js';
import { copy, countOf, range, versionsOf } from './support.js';

async function heapSize() {
  await collectGarbage();
  return process.memoryUsage().heapUsed;
}

describe('long strings of one length with a long common start', () => {
  const start = 'x'.repeat(17_000);
  const texts = range(500, (i) => start + String(i).padStart(4));

  test.each([
    ['stringify', copy],
    ['a stream', (value) => createReader().read(createWriter().write(value))],
  ])('are not left to collide in a native Map by %s', (_, send) => {
    const set = vi.spyOn(Map.prototype, 'set');
    onTestFinished(() => set.mockRestore());
    const back = send(UndoHistory.from({ past: texts, present: texts[300] }));
    const longKeys = set.mock.calls.filter(([key]) => key?.length > 16_383).length;
    expect(longKeys).toBeLessThan(10);
    expect([...back.past, back.present].join() === [...texts, texts[300]].join()).toBe(true);
  });

  test('are still written once', () => {
    expect(countOf(stringify([texts, texts.toReversed()]), start)).toBe(500);
  });
});

test.each(['a', 'é'])(
  '3,000 versions of a case-insensitive set with a long key of %s',
  (letter) => {
    const first = SortedSet.from([letter.repeat(20_000), ...'bcdfghjk'], Eq.caseInsensitive);
    const versions = versionsOf(first, 3000, (set, i) => set.delete(`b${i - 1}`).add(`b${i}`));
    const back = parse(stringify(versions));
    expect([...back.at(-1)]).toEqual([...versions.at(-1)]);
    expect(back.at(-1).has(letter.toUpperCase().repeat(20_000))).toBe(true);
  },
);

describe.skipIf(!canCollect)('memory', () => {
  test.each([
    ['empty arrays', (count) => range(count, () => []), 150],
    ['{ x, y } keys', (count) => ValueSet.from(range(count, (x) => ({ x, y: 1 }))), 200],
  ])('writing many %s takes little for each', async (_, make, bytesEach) => {
    const count = 300_000;
    const data = make(count);
    const before = await heapSize();
    let peak;
    const last = {
      get probe() {
        globalThis.gc?.();
        peak = process.memoryUsage().heapUsed;
        return 0;
      },
    };
    stringify([data, last]);
    expect((peak - before) / count).toBeLessThan(bytesEach);
  });

  /** The most that the heap grows by, at a few points, after the first fifth of the writes. */
  async function growthOver(writes, first, edit) {
    const [writer, reader] = [createWriter(), createReader()];
    const sizes = [];
    let state = first;
    let longest = 0;
    reader.read(writer.write(state));
    for (let i = 1; i <= writes; i++) {
      const text = writer.write((state = edit(state, i)));
      reader.read(text);
      longest = Math.max(longest, text.length);
      if (i % (writes / 5) === 0) sizes.push(await heapSize());
    }
    return { growth: Math.max(...sizes) - sizes[0], longest };
  }

  test('both ends of a stream stay flat over a million writes', { timeout: 600_000 }, async () => {
    const { growth } = await growthOver(1_000_000, [], (_, i) => [i]);
    expect(growth).toBeLessThan(2e6);
  });

  test('and through a history of maps and lists', { timeout: 600_000 }, async () => {
    const rows = ValueMap.from(range(500, (i) => [i, row(i)]));
    const first = UndoHistory.of({ rows, order: ValueList.from(range(500)) }, { limit: 40 });
    const { growth, longest } = await growthOver(25_000, first, (history, i) => {
      if (i % 7 === 0) return history.undo();
      const { rows, order } = history.present;
      const at = (i * 37) % 500;
      return history.push({ rows: rows.set(at, row(at, i)), order: order.move(at, 0) });
    });
    expect(growth).toBeLessThan(3e6);
    expect(longest).toBeLessThan(1000);
  });
});

test('no edit to 50,000 rows writes 1 kB, not even after a sweep', () => {
  let rows = ValueMap.from(range(50_000, (i) => [i, row(i)]));
  const writer = createWriter();
  writer.write({ rows });
  const texts = range(30_000, (i) => {
    const id = (i * 7919) % 50_000;
    return writer.write({ rows: (rows = rows.set(id, row(id, i))) });
  });
  expect(texts.some((text) => text.includes('"forget"'))).toBe(true);
  expect(texts.filter((text) => text.length >= 1000)).toEqual([]);
});
