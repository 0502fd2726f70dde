import { equals, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filled, range } from '../codec/support.js';
import { recordCrashes, storageOf } from './storage.js';
import { open, stateIn, storageWith } from './support.js';

describe('long records', () => {
  const small = { maxRecordLength: 200 };

  test('a storage that cannot read back a long string opens all the same', async () => {
    const storage = await storageWith([['x'.repeat(3e6)]]);
    expect(Math.max(...[...storage.texts.values()].map(({ length }) => length))).toBe(500_000);
    expect((await stateIn(storage))[0]).toHaveLength(3e6);
  });

  test('parts survive UTF-8 and trimming, and open under any other length', async () => {
    const text = fc.string({ unit: fc.constantFrom(' ', '😀', '\uFEFF', ']'), size: 'large' });
    const property = fc.asyncProperty(fc.array(text, { minLength: 1 }), async (states) => {
      const { texts } = await storageWith(states, small);
      for (const [key, stored] of texts) {
        expect(stored.length).toBeLessThanOrEqual(200);
        texts.set(key, `${new TextDecoder().decode(new TextEncoder().encode(stored)).trim()}\n`);
      }
      expect(await stateIn({ texts })).toBe(states.at(-1));
    });
    await fc.assert(property, { numRuns: 30 });
  });

  test('a crash at any call keeps what was saved, and the next save leaves no part behind', async () => {
    const storage = storageOf();
    let saved = -1;
    const crashes = recordCrashes(storage, () => saved);
    let journal;
    for (const step of range(4)) {
      if (step % 2 === 0) journal = await open(storage, small);
      await journal.save({ step, note: String(step).repeat(400) });
      saved = step;
    }
    for (const [texts, least] of crashes) {
      const after = storageOf(texts);
      const reopened = await open(after);
      expect([least, least + 1]).toContain(reopened.state?.step ?? -1);
      await reopened.save('next');
      expect(after.texts.size).toBe(4);
    }
  });

  test('a part that is lost is damage to its record', async () => {
    const storage = await storageWith(['x'.repeat(500)], small);
    const part = [...storage.texts.keys()].find((key) => key.endsWith('.0.0.1'));
    storage.texts.delete(part);
    await expect(open(storage)).rejects.toMatchObject({ path: part.slice(0, -2) });
  });
});

test('whichever deletions a power cut undoes, the journal opens with what was saved', async () => {
  const storage = storageOf();
  const deleted = new Map();
  storage.before = (method, key) => {
    if (method === 'set') deleted.delete(key);
    if (method === 'delete' && storage.texts.has(key)) deleted.set(key, storage.texts.get(key));
  };
  const moments = [];
  let journal;
  for (const step of range(50)) {
    if (step % 40 === 0) journal = await open(storage);
    await journal.save({ step, note: String(step % 10).repeat(3000) });
    moments.push({ step, kept: [...storage.texts], deleted: [...deleted] });
  }
  const cuts = fc
    .constantFrom(...moments)
    .chain((moment) => fc.tuple(fc.constant(moment), fc.subarray(moment.deleted)));
  const property = fc.asyncProperty(cuts, async ([{ step, kept }, undone]) => {
    expect((await stateIn({ texts: [...kept, ...undone] })).step).toBe(step);
  });
  await fc.assert(property);
});

describe('what a save acknowledged', () => {
  test('opens, however many comparisons its keys take', async () => {
    const tenHashes = Eq.custom({ equals: Object.is, hash: (key) => key % 10, snapshot: Number });
    const options = { strategies: { tenHashes }, maxWork: 5000 };
    const keys = ValueSet.from(range(2000), tenHashes);
    expect((await stateIn(await storageWith([keys], options), options)).size).toBe(2000);
  });

  test.each([{ maxLength: 2000 }, { maxWork: 200 }])(
    'can be saved again past %o, which still limits what one save adds',
    async (options) => {
      const storage = storageOf();
      let journal = await open(storage, options);
      let rows = ValueMap.empty();
      for (const i of range(300)) await journal.save((rows = rows.set(`row${i}`, i)));

      journal = await open(storage, options);
      const tooMany = journal.state.setAll(filled(ValueMap, 300));
      await expect(journal.save(tooMany)).rejects.toThrow(Object.keys(options)[0]);
      await journal.save(journal.state.delete('row7'));
      expect(equals(await stateIn(storage, options), rows.delete('row7'))).toBe(true);
    },
  );
});
