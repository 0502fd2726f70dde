import { equals, ValueMap } from 'equimap';
import { CodecError, openJournal, stringify } from 'equimap/codec';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { change, comparable, firstState } from '../codec/states.js';
import { recordCrashes, storageOf } from './storage.js';
import { open, stateIn } from './support.js';
import { classes, filled, range, versionsOf } from '../codec/support.js';

const recordKeys = ({ texts }) => [...texts.keys()].filter((key) => /\d$/.test(key));
const logsIn = (storage) => new Set(recordKeys(storage).map((key) => key.replace(/\d+$/, '')));

/** Each has a long text of its own, so that a journal compacts every few saves. */
const steps = versionsOf(filled(ValueMap, 20), 16, (map, i) => map.set(`key${i}`, -i)).map(
  (rows, step) => ({ step, rows, note: String(step % 10).repeat(step % 2 ? 15_000 : 1) }),
);

test('a new journal has no state, and an old one has the last that was saved', async () => {
  const storage = storageOf();
  let state = firstState(40);
  for (let session = 0; session < 3; session++) {
    const journal = await open(storage, { classes });
    if (session === 0) expect(journal.state).toBe(undefined);
    else expect(equals(comparable(journal.state), comparable(state))).toBe(true);
    state = journal.state ?? state;
    for (let i = 0; i < 70; i++) await journal.save((state = change(state, i, (i * 7) % 30)));
    expect(journal.state).toBe(state);
    await journal.close();
  }
});

test('a storage may be synchronous and give null, and names are kept apart', async () => {
  const texts = new Map();
  const storage = {
    get: (key) => texts.get(key) ?? null,
    set: (key, text) => texts.set(key, text),
    delete: (key) => texts.delete(key),
  };
  const names = ['a', 'a.writers', 'a.0'];
  for (const name of names) await (await openJournal(storage, name)).save(name);
  for (const name of names) expect((await openJournal(storage, name)).state).toBe(name);
});

test('a crash at any call, even halfway through a write, keeps what was saved and leaks nothing', async () => {
  let saved = -1;
  const storage = storageOf();
  const crashes = recordCrashes(storage, () => saved);
  let journal;
  for (const state of steps) {
    if ([0, 12, 13].includes(state.step)) journal = await open(storage);
    await journal.save(state);
    saved = state.step;
  }
  const logs = new Set(crashes.flatMap(([texts]) => [...logsIn({ texts: new Map(texts) })]));
  expect(logs.size).toBeGreaterThan(3);

  for (const [texts, least] of crashes) {
    const after = storageOf(texts);
    const reopened = await open(after);
    const step = reopened.state?.step ?? -1;
    expect([least, least + 1]).toContain(step);
    expect(equals(reopened.state, steps[step])).toBe(true);
    await reopened.save('next');
    expect([await stateIn(after), after.texts.size]).toEqual(['next', 4]);
  }
});

test('crash after crash in opening never loses the roster', async () => {
  const property = fc.asyncProperty(fc.array(fc.nat(2), { maxLength: 6 }), async (lives) => {
    const storage = storageOf();
    await (await open(storage)).save('kept');
    for (let writes of lives) {
      storage.before = (method, key) => {
        if (method !== 'set' || writes-- > 0) return;
        if (writes === -1) storage.texts.set(key, '{"su');
        throw new Error('crash');
      };
      await open(storage);
    }
    expect(await stateIn(storage)).toBe('kept');
  });
  await fc.assert(property, { numRuns: 40 });
});

test('whichever call fails, before or after it takes effect, the next save succeeds', async () => {
  for (let failing = 0, calls = Infinity; failing < calls * 2; failing++) {
    const storage = storageOf();
    const journal = await open(storage);
    calls = 0;
    storage.before = (method, key, text) => {
      if (calls++ !== failing >> 1) return;
      if (failing % 2 && method === 'set') storage.texts.set(key, text);
      throw new Error('broken');
    };
    for (const state of steps.slice(0, 8)) {
      const before = journal.state;
      const failed = await journal.save(state).catch((error) => error);
      if (!failed) continue;
      expect([failed.message, journal.state]).toEqual(['broken', before]);
      await journal.save(before);
      expect(equals(await stateIn(storage), before)).toBe(true);
    }
    expect(equals(await stateIn(storage), journal.state)).toBe(true);
  }
});

test('a full storage rejects the save that does not fit, and still opens', async () => {
  const storage = storageOf();
  const journal = await open(storage);
  const rows = filled(ValueMap, 500);
  await journal.save(rows);
  let room = storage.length() + 1000;
  storage.before = (method, _, text) => {
    if (method === 'set' && storage.length() + text.length > room) throw new Error('full');
  };
  await expect(journal.save(rows.set('big', 'x'.repeat(2000)))).rejects.toThrow('full');
  expect((await stateIn(storage)).equals(rows)).toBe(true);
  await journal.save(rows.set('small', 1));

  room = 0;
  const reopened = await open(storage);
  expect(reopened.state.get('small')).toBe(1);
  await expect(reopened.save(1)).rejects.toThrow('full');
  room = Infinity;
  await reopened.save(2);
  expect(await stateIn(storage)).toBe(2);
  await expect(journal.save(3)).rejects.toThrow(/another writer/);
});

describe('saves that overlap', () => {
  test('keep their order, and close waits for them', async () => {
    const property = fc.asyncProperty(fc.array(fc.nat(30), { minLength: 1 }), async (pauses) => {
      const storage = storageOf();
      const journal = await open(storage);
      const done = [];
      for (const [i, pause] of pauses.entries()) {
        journal.save(i).then(() => done.push([i, storageOf(storage.texts)]));
        for (let tick = 0; tick < pause; tick++) await null;
      }
      await journal.close();
      expect(done.map(([i]) => i)).toEqual(range(pauses.length));
      for (const [i, then] of done) expect(await stateIn(then)).toBeGreaterThanOrEqual(i);
      await expect(journal.save(0)).rejects.toThrow(/closed/);
    });
    await fc.assert(property, { numRuns: 30 });
  });

  test('are written as one, and one that cannot be written fails alone', async () => {
    const storage = storageOf();
    const journal = await open(storage);
    const results = await Promise.allSettled([1, 2, 3, String].map(journal.save));
    expect(results.map(({ reason }) => reason?.name)).toEqual([...Array(3), 'CodecError']);
    expect([await stateIn(storage), recordKeys(storage).length]).toEqual([3, 2]);
  });

  test('do not each cost a try when the storage is full, and the oldest gets one', async () => {
    const storage = storageOf();
    const journal = await open(storage);
    await journal.save('first');
    let tries = 0;
    storage.before = (method, _, text) => {
      if (method === 'set' && ++tries && text.includes('large')) throw new Error('full');
    };
    const states = ['small', ...range(999, (i) => `large ${i}`)];
    const results = await Promise.allSettled(states.map(journal.save));
    const failures = results.map(({ reason }) => reason?.message);
    expect(failures).toEqual([undefined, ...range(999, () => 'full')]);
    expect(tries).toBeLessThan(13);
    expect([journal.state, await stateIn(storage)]).toEqual(['small', 'small']);
  });

  test('are not rejected for the faults of later states', async () => {
    const journal = await open(storageOf());
    const results = await Promise.allSettled([1, 2, 3, String, String].map(journal.save));
    expect(results.map(({ reason }) => !reason)).toEqual([true, true, true, false, false]);
  });
});

describe('a name has one writer', () => {
  test('the one that was overtaken gets an error, and writes nothing', async () => {
    const storage = storageOf();
    const first = await open(storage);
    await first.save(1);
    const second = await open(storage);
    const before = [...storage.texts];
    await expect(first.save(2)).rejects.toThrow(CodecError);
    expect([[...storage.texts], second.state]).toEqual([before, 1]);
  });

  test('however the calls of two interleave, no save that resolved is lost', async () => {
    const property = fc.asyncProperty(fc.scheduler(), fc.nat(7), async (scheduler, start) => {
      const storage = storageOf();
      const first = await open(storage);
      for (const state of steps.slice(0, start)) await first.save(state);
      storage.before = () => scheduler.schedule(Promise.resolve());
      let saved = start - 1;
      async function goOn() {
        for (const state of steps.slice(start)) saved = (await first.save(state), state.step);
      }
      async function takeOver() {
        const second = await open(storage);
        const found = second.state;
        await second.save('second');
        return found;
      }
      const [ours, theirs] = await scheduler.waitFor(Promise.allSettled([goOn(), takeOver()]));
      expect(ours.reason?.message ?? 'another writer').toMatch('another writer');
      expect(theirs.reason).toBe(undefined);
      expect(theirs.value?.step ?? -1).toBeGreaterThanOrEqual(saved);
      expect(await stateIn(storage)).toBe('second');
    });
    await fc.assert(property, { numRuns: 100 });
  });

  test('of two that open at once, one can save', async () => {
    const storage = storageOf();
    await (await open(storage)).save(1);
    const both = await Promise.all([open(storage), open(storage)]);
    const results = await Promise.allSettled(both.map((each) => each.save(each.state + 1)));
    expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(await stateIn(storage)).toBe(2);
  });

  test('openings that save nothing leave nothing behind', async () => {
    const storage = storageOf();
    await (await open(storage)).save(1);
    const before = storage.length();
    for (let i = 0; i < 50; i++) await open(storage);
    expect(storage.length()).toBeLessThan(before + 100);
  });
});

describe('damage', () => {
  async function saved() {
    const storage = storageOf();
    const journal = await open(storage);
    for (const step of range(4)) await journal.save({ step });
    return storage;
  }
  const harms = {
    changed: (texts, key) => texts.set(key, texts.get(key).replace('"value"', '"velue"')),
    emptied: (texts, key) => texts.set(key, ''),
    deleted: (texts, key) => texts.delete(key),
    replaced: (texts, key) => texts.set(key, texts.get(key.replace(/\d$/, '4'))),
  };

  describe.each(Object.keys(harms))('a record that is %s', (harm) => {
    test.each([
      [0, undefined],
      [2, { step: 0 }],
      [3, { step: 1 }],
    ])('at %i is an error, or with onDamage ends the journal', async (index, state) => {
      const storage = await saved();
      const key = recordKeys(storage)[index];
      harms[harm](storage.texts, key);
      await expect(open(storage)).rejects.toMatchObject({ name: 'CodecError', path: key });
      const heard = [];
      const journal = await open(storage, { onDamage: ({ path }) => heard.push(path) });
      expect([journal.state, heard]).toEqual([state, [key]]);
      await journal.save('mended');
      expect([await stateIn(storage), storage.texts.size]).toEqual(['mended', 4]);
    });
  });

  test('a spoilt last record is taken for a crash', async () => {
    const storage = await saved();
    harms.changed(storage.texts, recordKeys(storage).at(-1));
    expect(await stateIn(storage)).toEqual({ step: 2 });
  });

  test('one copy of the roster is enough, and none is an error', async () => {
    const storage = await saved();
    storage.texts.set('board.writers', 'x');
    expect(await stateIn(storage)).toEqual({ step: 3 });
    storage.texts.set('board.writers-copy', 'x');
    await expect(open(storage)).rejects.toThrow(/so is its copy.* to start empty/);
    expect(await stateIn(storage, { onDamage() {} })).toBe(undefined);
  });

  test('a byte-order mark and a last newline are none', async () => {
    const { texts } = await saved();
    const edited = [...texts].map(([key, text]) => [key, `\uFEFF${text}\r\n`]);
    expect(await stateIn(storageOf(edited))).toEqual({ step: 3 });
  });

  test('an unknown class is none, and loses nothing', async () => {
    const storage = storageOf();
    await (await open(storage, { classes })).save(new classes.Money.type(5));
    await expect(open(storage, { onDamage() {} })).rejects.toThrow(/"Money" is unknown/);
    expect((await stateIn(storage, { classes })).cents).toBe(5);
  });
});

describe('its size follows the state', () => {
  test('through many edits, each of which writes little on average', async () => {
    let written = 0;
    const storage = storageOf([], (_, __, text) => (written += text?.length ?? 0));
    const journal = await open(storage);
    let rows = filled(ValueMap, 5000);
    const whole = stringify(rows).length;
    let most = 0;
    for (let i = 0; i < 1000; i++) {
      await journal.save((rows = rows.set(`key${i}`, -i)));
      most = Math.max(most, storage.length());
    }
    expect(most).toBeLessThan(2 * whole);
    expect(written / 1000).toBeLessThan(1500);
  });

  test('when it shrinks', async () => {
    const storage = storageOf();
    const journal = await open(storage);
    await journal.save({ rows: filled(ValueMap, 10_000) });
    await journal.save({ rows: ValueMap.empty() });
    expect(storage.length()).toBeLessThan(1000);
  });
});

test('validate gives the state, and is not asked about a new journal', async () => {
  const storage = storageOf();
  const validate = (state) => state.toFixed(1);
  await (await open(storage, { validate })).save(1);
  expect(await stateIn(storage, { validate })).toBe('1.0');
});

test.each([
  [[undefined, 'a'], /A storage is/],
  [[{ getItem() {} }, 'a'], /"get" of a storage/],
  [[new Map()], /name must be/],
  [[new Map(), 'a', { onDamage: true }], /"onDamage"/],
  [[new Map(), 'a', { version: 1.5 }], /"version" must be a whole number/],
  [[new Map(), 'a', { version: '2' }], /"version" must be a whole number/],
  [[new Map(), 'a', { version: 1, migrate: {} }], /"migrate" must be a function/],
  [[new Map(), 'a', { migrate: String }], /never run without "version"/],
  [[new Map(), 'a', { maxRecordLength: 10 }], /from 200 up/],
  [[new Map(), 'a', { lock: true }], /navigator\.locks/],
  [[{ get: () => Uint8Array.of(1), set() {}, delete() {} }, 'a'], /UTF-8/],
])('bad arguments are a TypeError: %#', async (args, message) => {
  const error = await openJournal(...args).catch((thrown) => thrown);
  expect([error.name, error.message]).toEqual(['TypeError', expect.stringMatching(message)]);
});
