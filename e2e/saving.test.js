// The recipes of the pages on saving, each taken from the page and run on the real thing.

import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { legacy_createStore } from '@reduxjs/toolkit';
import { ValueMap } from 'equimap';
import { createWriter } from 'equimap/codec';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { persistReducer, persistStore } from 'redux-persist';
import level2 from 'redux-persist/lib/stateReconciler/autoMergeLevel2.js';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findEngine } from '../scripts/find-engine.js';
import { allSamples, transpileSample } from '../test/docs/samples.js';
import { folder } from './support/run-sample.js';

let work;

beforeAll(() => {
  work = mkdtempSync(join(folder, '.build-'));
  for (const sample of allSamples().filter(({ page }) => page.endsWith('/saving.md'))) {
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

describe('redux-persist', () => {
  const posts = ValueMap.from([[{ id: 1 }, 'Hello']]);
  const autoMergeLevel2 = level2.default ?? level2;

  /** The state after one run has saved `state`, and the next has started from `initial`. */
  async function afterRestart(initial, state, config) {
    const { collections } = await import(pathToFileURL(join(work, 'persist.js')));
    const texts = new Map();
    const storage = {
      getItem: async (key) => texts.get(key),
      setItem: async (key, text) => texts.set(key, text),
    };
    async function start(more) {
      const reducer = persistReducer(
        { key: 'root', storage, transforms: [collections], ...config, ...more },
        (last = initial, action) => action.state ?? last,
      );
      const store = legacy_createStore(reducer);
      let persistor;
      await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
      return { store, persistor };
    }
    const { store, persistor } = await start();
    store.dispatch({ type: 'set', state });
    await persistor.flush();
    // This run only reads.
    return (await start({ whitelist: [] })).store.getState();
  }

  const nested = [
    { blog: { posts: posts.clear() }, title: '' },
    { blog: { posts }, title: 'a' },
  ];
  const topLevel = [{ posts: posts.clear() }, { posts }];

  test('keeps collections with the transform', async () => {
    expect((await afterRestart(...topLevel)).posts.get({ id: 1 })).toBe('Hello');
    for (const config of [{}, { stateReconciler: autoMergeLevel2 }]) {
      const { blog, title } = await afterRestart(...nested, config);
      expect([blog.posts.get({ id: 1 }), title]).toEqual(['Hello', 'a']);
    }
  });

  test('loses them where the docs say that it does', async () => {
    expect((await afterRestart(...nested, { transforms: [] })).blog.posts.get).toBe(undefined);
    const config = { stateReconciler: autoMergeLevel2 };
    expect((await afterRestart(...topLevel, config)).posts.get).toBe(undefined);
  });
});

describe('in Chromium', () => {
  let server, browser;

  beforeAll(async () => {
    const contents = `
      import { ValueMap } from 'equimap';
      import { openJournal } from 'equimap/codec';
      import * as storages from './browser-storage.js';
      import { createStore } from 'zustand/vanilla';
      import { openSheet } from './open-sheet.js';
      Object.assign(window, { ValueMap, openJournal, storages, openSheet, createStore });`;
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

  test('tabs that open "indexed" at once without a lock lose no save', async () => {
    const pages = await tabs(3);
    const add = async (id) => {
      const journal = await window.openJournal(window.storages.indexed, 'board', { defaults: [] });
      return journal.save([...journal.state, id]).then(
        () => [id],
        () => [],
      );
    };
    const saved = [];
    for (let round = 0; round < 10; round++) {
      const adding = pages.map((page, i) => page.evaluate(add, `${round}.${i}`));
      saved.push(...(await Promise.all(adding)).flat());
    }
    const read = async () => (await window.openJournal(window.storages.indexed, 'board')).state;
    expect(saved.length).toBeGreaterThanOrEqual(10);
    expect(await pages[0].evaluate(read)).toEqual(expect.arrayContaining(saved));
  });

  test('under a Web Lock, each tab waits for the one before to close', async () => {
    const pages = await tabs(3);
    const open = () => void (window.opening = window.openSheet());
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

  describe('a followed store', () => {
    /** Runs in the page. Its storage waits for `window.gate` before each write. */
    async function start() {
      const { indexed } = window.storages;
      const set = async (key, text) => (await window.gate, indexed.set(key, text));
      const options = { defaults: { rows: window.ValueMap.empty() }, lock: navigator.locks };
      const journal = await window.openJournal({ ...indexed, set }, 'board', options);
      const store = window.createStore(() => journal.state);
      const add = () =>
        store.setState(({ rows }) => ({ rows: rows.set(rows.size, 'x'.repeat(200)) }));
      journal.follow(store);
      Object.assign(window, { journal, add });
      return [...journal.state.rows.keys()].sort((a, b) => a - b);
    }
    const saved = (page) => page.waitForFunction(() => window.journal.status === 'saved');

    test('makes the page ask before leaving, only while a change is unsaved', async () => {
      const [page] = await tabs(1);
      await page.evaluate(start);
      // A browser asks only in a page that the user has touched.
      await page.mouse.click(1, 1);
      await page.evaluate(() => {
        window.gate = new Promise((resolve) => (window.openGate = resolve));
        window.add();
      });
      const asking = page.waitForEvent('dialog');
      await page.evaluate(() => void setTimeout(() => location.reload()));
      const dialog = await asking;
      expect(dialog.type()).toBe('beforeunload');
      await dialog.dismiss();

      await page.evaluate(() => window.openGate());
      await saved(page);
      const dialogs = [];
      page.on('dialog', (another) => (dialogs.push(another.type()), another.accept()));
      await page.reload();
      expect([await page.evaluate(start), dialogs]).toEqual([[0], []]);
    });

    test('opens whole after a reload that does not wait, with all that was saved', async () => {
      const [page] = await tabs(1);
      page.on('dialog', (dialog) => dialog.accept());
      await page.evaluate(start);
      for (const saves of [0, 1, 5, 40]) {
        const acknowledged = await page.evaluate(async (saves) => {
          const { journal, add } = window;
          const goal = journal.state.rows.size + saves;
          setInterval(add);
          add();
          while (journal.state.rows.size < goal) await new Promise((next) => setTimeout(next));
          return journal.state.rows.size;
        }, saves);
        await page.reload();
        const keys = await page.evaluate(start);
        expect(keys).toEqual([...keys.keys()]);
        expect(keys.length).toBeGreaterThanOrEqual(acknowledged);
      }
    });
  });
});
