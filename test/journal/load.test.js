import { ValueMap } from 'equimap';
import { stringify } from 'equimap/codec';
import { UndoHistory } from 'equimap/store';
import { view } from 'equimap/views';
import { describe, expect, test, vi } from 'vitest';
import { filled, range } from '../codec/support.js';
import { recordCrashes, storageOf } from './storage.js';
import { open, stateIn, storageWith } from './support.js';

const toTitle = { version: 1, migrate: async ({ name }) => ({ title: name }) };

test('a validate that returns nothing rejects the opening, and does not make the journal look new', async () => {
  const storage = await storageWith([{ n: 1 }]);
  await expect(open(storage, { validate() {} })).rejects.toThrow('"validate" returned nothing');
  expect(await stateIn(storage)).toEqual({ n: 1 });
});

describe('defaults', () => {
  const defaults = { rows: [], theme: 'dark', filter: 'all' };

  test('are the state when nothing is saved', async () => {
    expect((await open(storageOf(), { defaults })).state).toBe(defaults);
  });

  test('fill the top-level fields that a saved state lacks, and no others', async () => {
    const storage = await storageWith([{ rows: [1], filter: undefined, extra: 1 }]);
    const expected = { rows: [1], theme: 'dark', filter: undefined, extra: 1 };
    expect(await stateIn(storage, { defaults })).toStrictEqual(expected);
  });

  test.each([[undefined], [null], [[1]]])('leave the state %o as it is', async (state) => {
    expect(await stateIn(await storageWith([state]), { defaults })).toStrictEqual(state);
  });
});

describe('migrate', () => {
  test('runs once, from version 0, before the defaults and validate', async () => {
    const storage = await storageWith([{ name: 'a' }]);
    const options = {
      version: 2,
      migrate: vi.fn(toTitle.migrate),
      defaults: { title: '', tags: [] },
      validate: vi.fn((state) => state),
    };
    const expected = { title: 'a', tags: [] };
    expect((await open(storage, options)).state).toEqual(expected);
    expect((await open(storage, options)).state).toEqual(expected);
    expect(options.migrate.mock.calls).toEqual([[{ name: 'a' }, 0]]);
    expect(options.validate.mock.calls).toEqual([[expected], [expected]]);
  });

  test('is not asked about a new journal, whose saves all have the version', async () => {
    const storage = await storageWith(range(100), { version: 3, migrate: expect.unreachable });
    expect(await stateIn(storage, { version: 4, migrate: (...args) => args })).toEqual([99, 3]);
  });

  test('leaves the old version or the new one after a crash at any call', async () => {
    const name = 'n'.repeat(500);
    const storage = await storageWith([{ name: 'first' }, { name }]);
    const crashes = recordCrashes(storage);
    await open(storage, { ...toTitle, maxRecordLength: 200 });
    const versions = new Set();
    for (const [texts] of crashes) {
      const [state, from] = await stateIn({ texts }, { version: 9, migrate: (...args) => args });
      expect(state).toEqual([{ name }, { title: name }][from]);
      versions.add(from);
    }
    expect(versions).toEqual(new Set([0, 1]));
  });

  test('gets what the old application saves while it runs', async () => {
    const storage = storageOf();
    const old = await open(storage);
    await old.save({ name: 'early' });
    async function migrate({ name }) {
      if (name === 'early') await old.save({ name: 'late' });
      return { title: name };
    }
    await open(storage, { version: 1, migrate });
    expect(await stateIn(storage, { version: 1 })).toEqual({ title: 'late' });
  });

  test('opens in a full storage, which keeps the old version until a save', async () => {
    const storage = await storageWith([{ name: 'a' }]);
    storage.before = (method) => method === 'set' && Promise.reject(new Error('full'));
    const journal = await open(storage, toTitle);
    expect(journal).toMatchObject({ state: { title: 'a' }, status: 'failed' });
    expect(await stateIn(storage)).toEqual({ name: 'a' });
    storage.before = () => {};
    await journal.save(journal.state);
    expect(await stateIn(storage, { version: 1 })).toEqual({ title: 'a' });
  });

  test('keeps the sharing of a history, through a view', async () => {
    let history = UndoHistory.of(filled(ValueMap, 2000).mapValues((n) => ({ n })));
    for (const i of range(50)) history = history.push(history.present.set(`key${i}`, { n: -1 }));
    const rename = ({ n }) => ({ m: n });
    const migrate = (old) => old.map(view((rows) => rows).mapValues(rename));
    const storage = await storageWith([history]);
    const before = storage.length();
    const { state } = await open(storage, { version: 1, migrate });
    expect(state.equals(history.map((rows) => rows.mapValues(rename)))).toBe(true);
    expect(storage.length()).toBeLessThan(2 * before);
    expect(stringify(state).length).toBeLessThan(2 * stringify(history).length);
  });
});

const refuse = () => {
  throw new RangeError('no good');
};

test.each([
  ['a newer version', { version: 1 }, /version 2, and "version" is 1\. Update/],
  ['a version where it has none', {}, /version 2, and "version" is 0/],
  ['an older version without migrate', { version: 3 }, /Pass "migrate"/],
  ['a migrate that throws', { version: 3, migrate: refuse }, RangeError],
  ['a migrate that rejects', { version: 3, migrate: async () => refuse() }, RangeError],
  ['a migrate that returns nothing', { version: 3, migrate() {} }, /Return the new state/],
  ['a state that fails validate', { version: 3, migrate: String, validate: refuse }, RangeError],
])(
  '%s rejects the opening, which writes nothing and overtakes nobody',
  async (_, options, cause) => {
    const storage = storageOf();
    const running = await open(storage, { version: 2 });
    await running.save('kept');
    const before = [...storage.texts];
    await expect(open(storage, options)).rejects.toThrow(cause);
    expect([...storage.texts]).toEqual(before);
    await running.save('still saving');
  },
);
