// A file for each key. A text goes to a temporary file, which is flushed and then renamed, so that
// a reader or a crash finds the old text or the new one. Anyone may delete a temporary file: its
// rename then fails, and its writer starts again. So a process that is killed holds no lock.

import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe } from '../equiv/core/errors.js';
import type { JournalStorage } from '../journal/storage.js';

/** How the names of temporary files begin. No key's does, as its `#` would be escaped. */
const TEMPORARY = '#equimap-';
/** The same, for those of `compareAndSet`. */
const CONDITIONAL = `${TEMPORARY}if-`;
/** In milliseconds. A random pause keeps two writers from undoing each other's work for ever. */
const LONGEST_PAUSE = 50;

/**
 * Makes a storage for `openJournal` with a file for each key, in a folder that it creates if need
 * be. Writes are atomic and flushed to the disk, and several processes may open it at once.
 * Costs O(files in the folder).
 * @example const journal = await openJournal(await fileStorage('data'), 'board');
 */
export async function fileStorage(folder: string): Promise<Required<JournalStorage>> {
  if (typeof folder !== 'string' || folder === '') {
    throw new TypeError(`fileStorage takes the path of a folder, but got ${describe(folder)}.`);
  }
  const root = resolve(folder);
  await makeFolder(root);
  // What killed processes have left. A folder that cannot be written can still be read.
  await removeFiles(root, TEMPORARY).catch(() => {});

  const pathOf = (key: string) => join(root, encodeURIComponent(key));
  const get = (key: string) => unlessMissing(readFile(pathOf(key), 'utf8'));
  return {
    get,
    set: async (key, text) => void (await replace(pathOf(key), text, TEMPORARY)),
    delete: (key) => rm(pathOf(key), { force: true }),
    // Of two that overlap, one sees the other's temporary file. Either it deletes that in time, or
    // it reads what the other has written.
    compareAndSet: (key, expected, text) =>
      replace(pathOf(key), text, CONDITIONAL, async (own) => {
        await removeFiles(root, CONDITIONAL, own);
        return (await get(key)) === expected;
      }),
  };
}

/** Gives a file a new text, unless `isWanted` says no once that is ready. */
async function replace(
  path: string,
  text: string,
  prefix: string,
  isWanted?: (temporary: string) => Promise<boolean>,
): Promise<boolean> {
  const folder = dirname(path);
  for (; ; await sleep(Math.random() * LONGEST_PAUSE)) {
    const temporary = join(folder, prefix + randomUUID());
    let isRenamed;
    try {
      await writeAndFlush(temporary, text);
      if (isWanted && !(await isWanted(temporary))) return false;
      isRenamed = await unlessMissing(rename(temporary, path).then(() => true));
    } finally {
      if (!isRenamed) await rm(temporary, { force: true });
    }
    if (isRenamed) return flushFolder(folder).then(() => true);
  }
}

async function writeAndFlush(path: string, text: string): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await file.writeFile(text);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function removeFiles(folder: string, prefix: string, except?: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const path = join(folder, name);
    if (name.startsWith(prefix) && path !== except) await rm(path, { force: true });
  }
}

async function makeFolder(folder: string): Promise<void> {
  const firstMade = await mkdir(folder, { recursive: true });
  if (firstMade === undefined) return;
  for (let made = folder; made.length >= firstMade.length; made = dirname(made)) {
    await flushFolder(dirname(made));
  }
}

/** A new name survives a power cut only when its folder is flushed, which Windows cannot do. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

function unlessMissing<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
}
