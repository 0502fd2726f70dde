import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openJournal } from 'equimap/codec';
import { fileStorage } from 'equimap/node';
import { expect, onTestFinished, test } from 'vitest';
import { range } from '../codec/support.js';

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'equimap-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

test('each key is a file in the folder, named as encodeURIComponent spells it', async () => {
  const folder = join(newFolder(), 'not/there/yet');
  const { get, set, delete: remove } = await fileStorage(folder);
  await set('../a é', '😀');
  expect([await get('../a é'), await get('b')]).toEqual(['😀', undefined]);
  expect(readdirSync(folder)).toEqual(['..%2Fa%20%C3%A9']);
  await remove('../a é');
  await remove('b');
  expect(readdirSync(folder)).toEqual([]);
});

test('a reader finds the old text or the new one, never a part', async () => {
  const { get, set } = await fileStorage(newFolder());
  await set('key', 'old');
  let isWritten = false;
  const writing = set('key', 'x'.repeat(3e6)).then(() => (isWritten = true));
  while (!isWritten) expect((await get('key')).length).toBeOneOf([3, 3e6]);
  await writing;
});

test('compareAndSet loses no increment among several writers', async () => {
  const folder = newFolder();
  async function increment() {
    const { get, compareAndSet } = await fileStorage(folder);
    for (let done = 0; done < 3;) {
      const count = await get('count');
      if (await compareAndSet('count', count, String(Number(count ?? 0) + 1))) done++;
    }
  }
  await Promise.all(range(4, increment));
  expect(await (await fileStorage(folder)).get('count')).toBe('12');
  expect(readdirSync(folder)).toEqual(['count']);
});

test('eight openings at once all find the state, and hear of no damage', async () => {
  const folder = newFolder();
  const open = async () =>
    openJournal(await fileStorage(folder), 'board', { onDamage: expect.unreachable });
  await (await open()).save('kept');
  const journals = await Promise.all(range(8, open));
  expect(journals.map(({ state }) => state)).toEqual(range(8, () => 'kept'));
});

test('it removes the temporary files that a killed process left, and no others', async () => {
  const folder = newFolder();
  for (const name of ['#equimap-1', '#notes', 'a.tmp']) writeFileSync(join(folder, name), '');
  await fileStorage(folder);
  expect(readdirSync(folder).sort()).toEqual(['#notes', 'a.tmp']);
});

test('a write that fails rejects with the cause, and leaves nothing', async () => {
  const folder = newFolder();
  const { set } = await fileStorage(folder);
  await expect(set('k'.repeat(300), '')).rejects.toThrow(/ENAMETOOLONG/);
  expect(readdirSync(folder)).toEqual([]);
  rmSync(folder, { recursive: true });
  await expect(set('key', '')).rejects.toThrow(/ENOENT/);
  await expect(fileStorage()).rejects.toThrow(/path of a folder/);
});
