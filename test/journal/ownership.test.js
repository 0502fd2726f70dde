import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { range } from '../codec/support.js';
import { atomic, storageOf } from './storage.js';
import { open, stateIn, storageWith } from './support.js';

/** Each opener adds its number to the list. Checks that all acknowledged numbers stay. */
async function race(storage, count, waitFor = (all) => all) {
  async function add(id) {
    const journal = await open(storage);
    expect(journal.state[0]).toBe('old');
    const failure = await journal.save([...journal.state, id]).catch((error) => error);
    expect(failure?.message ?? 'another writer').toMatch('another writer');
    return failure ? [] : [id];
  }
  const acknowledged = (await waitFor(Promise.all(range(count, add)))).flat();
  expect(acknowledged).not.toEqual([]);
  expect(await stateIn(storage)).toEqual(expect.arrayContaining(['old', ...acknowledged]));
}

/** Each call takes a few turns, and now and then one stalls while the others get far ahead. */
const delays = fc.infiniteStream(
  fc.oneof({ arbitrary: fc.nat(3), weight: 15 }, { arbitrary: fc.nat(1500), weight: 1 }),
);

test.each([
  ['two openers of any storage', 2, (storage) => storage],
  ['five openers of one with compareAndSet', 5, atomic],
])('%s lose no save, whichever calls stall', async (_, count, equip) => {
  const property = fc.asyncProperty(fc.noBias(delays), async (turns) => {
    const storage = equip(await storageWith([['old']]));
    storage.before = async () => {
      for (let left = turns.next().value; left > 0; left--) await null;
    };
    await race(storage, count);
  });
  await fc.assert(property, { numRuns: 60 });
});

test('an opener that stalls in writing the roster keeps what another saves meanwhile', async () => {
  const storage = await storageWith(['old']);
  storage.before = async (method, key) => {
    if (method !== 'set' || key !== 'board.writers') return;
    storage.before = () => {};
    await (await open(storage)).save('newer');
  };
  const journal = await open(storage);
  expect(journal.state).toBe('newer');
  await journal.save('newest');
  expect([await stateIn(storage), storage.texts.size]).toEqual(['newest', 4]);
});

test('openers in lockstep all finish', async () => {
  for (const equip of [atomic, (storage) => storage]) {
    const empty = equip(storageOf());
    expect(await Promise.all(range(8, () => open(empty)))).toHaveLength(8);
    await race(equip(await storageWith([['old']])), 8);
  }
});

test('a writer at work is not taken for damage', async () => {
  const storage = storageOf();
  const writer = await open(storage);
  await writer.save(0);
  storage.before = async (_, key) => {
    if (!key.endsWith('.0.3')) return;
    storage.before = () => {};
    for (const state of [1, 2]) await writer.save(state);
  };
  expect((await open(storage)).state).toBe(2);
});

test('an opening fetches the snapshot and most changes only once', async () => {
  const storage = storageOf();
  const writer = await open(storage, { maxRecordLength: 50_000 });
  const rows = range(50_000);
  for (const count of range(100)) await writer.save({ rows, count });
  const fetched = [];
  storage.before = (method, key) => method === 'get' && storage.texts.has(key) && fetched.push(key);
  expect((await open(storage)).state.count).toBe(99);
  const again = fetched.filter((key, i) => fetched.indexOf(key) < i && !key.includes('writers'));
  expect(again.length).toBeLessThan(25);
  expect(again.filter((key) => /\.0\.0\.\d+$/.test(key))).toEqual([]);
});

test.each([2, 5, 7, 12])(
  'record %i of a failed save, overwritten just after an opener read it, does not count',
  async (index) => {
    const storage = storageOf();
    const writer = await open(storage);
    for (const count of range(index - 1)) await writer.save(count);
    const { set } = storage;
    storage.set = (key, text) => set(key, text).then(() => Promise.reject(new Error('lost')));
    await expect(writer.save({ row: ['failed'] })).rejects.toThrow('lost');
    storage.set = set;

    const row = ['saved'];
    async function goOn() {
      for (const count of range(12)) await writer.save({ row, count });
    }
    let writing;
    const slowGet = async (key) => {
      await writing;
      const text = storage.texts.get(key);
      if (key.endsWith(`.0.${index}`)) writing ??= goOn();
      return text;
    };
    let last = Promise.resolve();
    const journal = await open({
      ...storage,
      get: (key) => (last = last.then(() => slowGet(key))),
    });
    expect(journal.state).toEqual({ row, count: 11 });
  },
);

test('an opener of a full storage does not replace what has been saved since', async () => {
  const storage = storageOf();
  const first = await open(storage);
  await first.save(1);
  storage.before = (method) => method === 'set' && Promise.reject(new Error('full'));
  const second = await open(storage);
  storage.before = () => {};
  await first.save(2);
  await expect(second.save('stale')).rejects.toThrow(/another writer/);
  await first.save(3);
  expect(await stateIn(storage)).toBe(3);
});

test('writers have names of their own without crypto, even if Math.random is fixed', async () => {
  vi.stubGlobal('crypto', undefined);
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  const storage = storageOf();
  const [first, second] = [await open(storage), await open(storage)];
  await second.save(2);
  await expect(first.save(1)).rejects.toThrow(/another writer/);
});

test('a lock is held from the opening to the end of close, and freed if the opening fails', async () => {
  let last = Promise.resolve();
  const lock = { request: (_, whileHeld) => (last = last.then(whileHeld)) };
  const storage = await storageWith([0]);
  const failing = open(storage, { lock, validate: JSON.parse.bind(null, '') });
  const turns = range(3, async () => {
    const journal = await open(storage, { lock });
    await Promise.all([journal.save(journal.state + 1), journal.close()]);
  });
  await expect(failing).rejects.toThrow(SyntaxError);
  await Promise.all(turns);
  expect(await stateIn(storage)).toBe(3);
});

test('a storage that keeps nothing opens, and acknowledges no save', async () => {
  const journal = await open({ get() {}, set() {}, delete() {} });
  await expect(journal.save(1)).rejects.toThrow(/has been deleted/);
});
