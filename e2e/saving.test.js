// The recipes of docs/reference/saving.md, each taken from the page and run on the real thing.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { ValueMap } from 'equimap';
import { createWriter, openJournal } from 'equimap/codec';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findEngine } from '../scripts/find-engine.js';
import { allSamples, transpileSample } from '../test/docs/samples.js';
import { folder } from './support/run-sample.js';

let work;

beforeAll(() => {
  work = mkdtempSync(join(folder, '.build-'));
  for (const sample of allSamples().filter(({ page }) => page === 'docs/reference/saving.md')) {
    const name = /^\/\/ ([\w-]+)\.ts/.exec(sample.code)?.[1];
    if (name) writeFileSync(join(work, `${name}.js`), transpileSample(sample));
  }
});

afterAll(() => rmSync(work, { recursive: true }));

test('a worker follows a map through postMessage', async () => {
  const worker = new Worker(join(work, 'worker.js'));
  onTestFinished(() => worker.terminate());
  const writer = createWriter();
  let prices = ValueMap.from(Array.from({ length: 5000 }, (_, i) => [`item${i}`, 1]));
  for (let i = 0; i < 20; i++, prices = prices.set(`item${i}`, 2)) {
    worker.postMessage(writer.write(prices));
    expect(await once(worker, 'message')).toEqual([5000 + i]);
  }
});

test('a journal in files survives a process that is killed, again and again', async () => {
  const data = join(work, 'data');
  writeFileSync(
    join(work, 'saver.js'),
    `import { ValueMap } from 'equimap';
    import { openJournal } from 'equimap/codec';
    import { fileStorage } from './file-storage.js';
    const journal = await openJournal(await fileStorage(process.argv[2]), 'counts/é');
    for (let map = journal.state ?? ValueMap.empty(); ; console.log(map.size)) {
      await journal.save((map = map.set(map.size, [map.size])));
    }`,
  );
  const { fileStorage } = await import(pathToFileURL(join(work, 'file-storage.js')));
  for (const saves of [1, 31, 70]) {
    const stdio = ['ignore', 'pipe', 'inherit'];
    const saver = spawn(process.execPath, [join(work, 'saver.js'), data], { stdio });
    const sizes = [];
    for await (const line of createInterface(saver.stdout)) {
      if (sizes.push(Number(line)) === saves) saver.kill('SIGKILL');
    }
    const { state } = await openJournal(await fileStorage(data), 'counts/é');
    expect(state.size).toBeGreaterThanOrEqual(sizes.at(-1));
    expect([...state].every(([key, [value]]) => key === value && key < state.size)).toBe(true);
  }
  expect(readdirSync(data).length).toBeLessThan(50);
});

describe('in Chromium', () => {
  let server, browser;

  beforeAll(async () => {
    const contents = `
      import { ValueMap } from 'equimap';
      import { openJournal } from 'equimap/codec';
      import * as storages from './browser-storage.js';
      import { openAlone } from './open-alone.js';
      Object.assign(window, { ValueMap, openJournal, storages, openAlone });`;
    const stdin = { contents, resolveDir: work };
    const [{ text }] = (await build({ stdin, bundle: true, write: false })).outputFiles;
    server = createServer((request, response) => {
      const isScript = request.url === '/page.js';
      response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(isScript ? text : '<script src="/page.js"></script>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const args = ['--disable-quic', '--disable-background-networking'];
    browser = await chromium.launch({ executablePath: findEngine('chromium').path, args });
  });

  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  /** Tabs of one profile, which starts empty. */
  async function tabs(count) {
    const context = await browser.newContext();
    onTestFinished(() => context.close());
    const open = async () => {
      const page = await context.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      return page;
    };
    return Promise.all(Array.from({ length: count }, open));
  }

  test.each(['indexed', 'local'])('the storage "%s" keeps a state over reloads', async (name) => {
    const [page] = await tabs(1);
    const session = async (name) => {
      const journal = await window.openJournal(window.storages[name], 'board');
      let cells = journal.state ?? window.ValueMap.empty();
      const found = [cells.size, cells.get({ row: 59 }) ?? null];
      for (let i = 0; i < 60; i++)
        await journal.save((cells = cells.set({ row: cells.size }, 'é😀')));
      return found;
    };
    for (const size of [0, 60, 120]) {
      expect(await page.evaluate(session, name)).toEqual([size, size ? 'é😀' : null]);
      await page.reload();
    }
  });

  test('a full localStorage rejects that save, and takes the next', async () => {
    const [page] = await tabs(1);
    const outcome = await page.evaluate(async () => {
      const open = () => window.openJournal(window.storages.local, 'board');
      const journal = await open();
      await journal.save(['first']);
      const error = await journal.save(['x'.repeat(6e6)]).catch(({ name }) => name);
      await journal.save(['next']);
      return [error, (await open()).state];
    });
    expect(outcome).toEqual(['QuotaExceededError', ['next']]);
  });

  test('a second tab overtakes the first', async () => {
    const pages = await tabs(2);
    const open = async () => {
      window.journal = await window.openJournal(window.storages.indexed, 'board');
    };
    const save = () => window.journal.save(1).catch(({ name }) => name);
    for (const page of pages) await page.evaluate(open);
    expect(await pages[0].evaluate(save)).toBe('CodecError');
    expect(await pages[1].evaluate(save)).toBe(undefined);
  });

  test('under a Web Lock, each tab waits for the one before to close', async () => {
    const pages = await tabs(3);
    const open = () => void (window.opening = window.openAlone(window.storages.indexed, 'board'));
    const step = async () => {
      const journal = await window.opening;
      await journal.save((journal.state ?? 0) + 1);
      return journal.state;
    };
    for (const page of pages) await page.evaluate(open);
    expect(await pages[0].evaluate(step)).toBe(1);
    await pages[0].evaluate(async () => (await window.opening).close());
    expect(await pages[1].evaluate(step)).toBe(2);
    await pages[1].close();
    expect(await pages[2].evaluate(step)).toBe(3);
  });
});
