// Journals in files, with real processes.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { ValueMap } from 'equimap';
import { openJournal } from 'equimap/codec';
import { fileStorage } from 'equimap/node';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';

const WRITER = fileURLToPath(new URL('saving/writer.js', import.meta.url));

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'equimap-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const open = async (options) => openJournal(await fileStorage(folder), 'rows/é', options);

/** Starts a writer that is killed after so many saves. `saved` gives the keys that it acknowledged. */
function startWriter(name, saves, version = 0) {
  const stdio = ['ignore', 'pipe', 'inherit'];
  const child = spawn(process.execPath, [WRITER, folder, name, version], { stdio });
  const kill = () => void child.kill('SIGKILL');
  onTestFinished(kill);
  const keys = [];
  createInterface(child.stdout).on('line', (key) => keys.push(key) >= saves && kill());
  const saved = once(child, 'close').then(([code]) => (expect(code).toBeFalsy(), keys));
  return { kill, saved };
}

const missingFrom = (rows, keys) => keys.filter((key) => !rows.has(key));

test('a writer that is killed again and again loses nothing, and leaves no litter', async () => {
  const keys = [];
  for (const saves of [1, 31, 70]) {
    keys.push(...(await startWriter(`until${saves}`, saves).saved));
    expect(missingFrom((await open()).state, keys)).toEqual([]);
  }
  await (await open()).save(1);
  expect(readdirSync(folder)).toHaveLength(4);
});

test('eight processes that open at once lose nothing', async () => {
  const keys = ['old'];
  await (await open()).save(ValueMap.from([['old', 0]]));
  for (let round = 0; round < 3; round++) {
    const writers = Array.from({ length: 8 }, (_, i) => startWriter(`${round}.${i}`, 3).saved);
    const saved = (await Promise.all(writers)).flat();
    expect(saved).not.toEqual([]);
    keys.push(...saved);
    expect(missingFrom((await open()).state, keys)).toEqual([]);
  }
});

test('a migration that is killed leaves one version, whole', async () => {
  const old = ValueMap.from(Array.from({ length: 1000 }, (_, i) => [`old-${i}`, 0]));
  await (await open()).save(old);
  let version = 0;
  for (let changes of [1, 8, 20, 40, 60, 80]) {
    const writer = startWriter('new', 1, version + 1);
    const watcher = watch(folder, () => --changes === 0 && writer.kill());
    await writer.saved.finally(() => watcher.close());

    // A migration that throws shows what is stored, and leaves it so.
    const migrate = (rows, from) => Promise.reject({ rows, from });
    const { rows, from } = await open({ version: 99, migrate }).catch((found) => found);
    expect(from).toBeOneOf([version, version + 1]);
    expect([missingFrom(rows, [...old.keys()]), new Set(rows.values())]).toEqual([
      [],
      new Set([from]),
    ]);
    version = from;
  }
});
