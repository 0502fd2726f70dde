import { join } from 'node:path';
import { stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { UndoHistory } from 'equimap/store';
import { ValueMap } from 'equimap';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { root } from '../scripts/project.js';
import { EditorPage, launchChromium } from './support/editor-page.js';
import { serveExample } from './support/example.js';

const KEY = 'equimap-editor';
const [RED, GREEN, NONE] = ['#e5484d', '#4caf7d', 'none'];

let server, browser, editor;

beforeAll(async () => {
  server = await serveExample('examples/editor');
  browser = await launchChromium();
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

beforeEach(async () => {
  editor = await EditorPage.open(browser, server.resolvedUrls.local[0]);
});

afterEach(async () => {
  await editor.page.context().close();
  expect(editor.errors).toEqual([]);
});

test('undo and redo go through whole strokes, by button, key and slider', async () => {
  const start = await editor.pixels();
  expect(await editor.button('Undo').isDisabled()).toBe(true);
  await editor.stroke('red', [0, 0], [0, 15]);
  const first = await editor.pixels();
  expect(first.slice(0, 17)).toEqual([...Array(16).fill(RED), NONE]);
  await editor.stroke('eraser', [0, 3]);
  const second = await editor.pixels();
  expect(second).toEqual(first.with(3, NONE));
  await editor.expectStep(2, 2);

  await editor.button('Undo').click();
  expect(await editor.pixels()).toEqual(first);
  await editor.page.keyboard.press('Control+z');
  expect(await editor.pixels()).toEqual(start);
  await editor.button('Redo').click();
  await editor.page.keyboard.press('Control+Shift+Z');
  expect(await editor.pixels()).toEqual(second);
  await editor.page.getByRole('slider').fill('0');
  expect(await editor.pixels()).toEqual(start);

  await editor.stroke('green', [0, 0]);
  await editor.expectStep(1, 1);
  expect(await editor.button('Redo').isDisabled()).toBe(true);
});

test('only the cells that changed are redrawn', async () => {
  expect((await editor.redrawn()).length).toBeGreaterThan(100);
  await editor.stroke('red', [7, 6], [7, 8]);
  expect(await editor.redrawn()).toEqual(['7,6', '7,7', '7,8']);
  await editor.stroke('red', [7, 8], [7, 9]);
  expect(await editor.redrawn()).toEqual(['7,9']);
  await editor.button('Undo').click();
  expect(await editor.redrawn()).toEqual(['7,9']);
  await editor.stroke('red', [7, 7]);
  expect(await editor.redrawn()).toEqual([]);
  await editor.expectStep(1, 2);
});

test('the diagram shows one copied path, and every other node shared', async () => {
  const start = await editor.nodes();
  expect(start).toMatchObject({ before: 0, after: 0 });
  await editor.stroke('red', [7, 7]);
  const { shared, before, after } = await editor.nodes();
  expect(after).toBe(before);
  expect(after).toBeOneOf([1, 2, 3, 4]);
  expect(shared).toBe(start.shared - before);

  const painted = (await editor.pixels()).filter((color) => color !== NONE);
  const entries = editor.page.locator('.node:not(.before) rect:not(.frame)');
  expect(await entries.count()).toBe(painted.length);

  await editor.button('Clear').click();
  expect(await editor.nodes()).toEqual({ shared: 0, before: start.shared, after: 1 });
});

test('a reload keeps the past, the future and the sharing', async () => {
  const start = await editor.pixels();
  await editor.stroke('red', [0, 0]);
  await editor.stroke('green', [0, 1]);
  await editor.button('Undo').click();
  const nodes = await editor.nodes();

  await editor.reload();
  await editor.expectStep(1, 2);
  expect(await editor.pixels()).toEqual(start.with(0, RED));
  expect(await editor.nodes()).toEqual(nodes);
  await editor.button('Redo').click();
  expect(await editor.pixels()).toEqual(start.with(0, RED).with(1, GREEN));
  await editor.page.getByRole('slider').fill('0');
  expect(await editor.pixels()).toEqual(start);
});

const cell = Eq.struct({ row: Eq.number, col: Eq.number });
const savedWith = (entry) => stringify(UndoHistory.of(ValueMap.from([entry], cell)));

const redCorner = savedWith([{ row: 0, col: 0 }, 'red']);
const storedText = () => editor.page.evaluate((key) => localStorage.getItem(key), KEY);

async function reloadWithText(text) {
  await editor.page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, text]);
  await editor.reload();
}

test('a drawing in localStorage moves into the journal', async () => {
  await reloadWithText(redCorner);
  expect(await storedText()).toBeNull();
  await editor.reload();
  expect(await editor.pixels()).toEqual([RED, ...Array(255).fill(NONE)]);
});

test.each([
  ['is cut short', redCorner.slice(0, 60)],
  ['is not JSON', 'pixels'],
  ['is not a history', stringify([1, 2])],
  ['has an unknown colour', savedWith([{ row: 0, col: 0 }, 'plaid'])],
  ['has a cell off the grid', savedWith([{ row: 99, col: 0 }, 'red'])],
])('a text in localStorage that %s is reported and left there', async (_, damaged) => {
  const start = await editor.pixels();
  await reloadWithText(damaged);
  expect(await editor.page.getByRole('alert').textContent()).toMatch(/could not be read/);
  expect(await editor.pixels()).toEqual(start);

  await editor.stroke('green', [0, 0]);
  await editor.reload();
  expect(await editor.page.getByRole('alert').count()).toBe(0);
  expect(await editor.pixels()).toEqual(start.with(0, GREEN));
  expect(await storedText()).toBe(damaged);
});

test('a second tab waits for the first, and goes on with its drawing', async () => {
  const start = await editor.pixels();
  const second = await editor.newTab();
  await second.page.getByText('open in another tab').waitFor();
  await editor.stroke('red', [0, 0]);
  await editor.saved();
  expect(await second.canvas.count()).toBe(0);

  await editor.page.close();
  await second.stroke('green', [0, 1]);
  await second.reload();
  expect(await second.pixels()).toEqual(start.with(0, RED).with(1, GREEN));
  expect(second.errors).toEqual([]);
});

test('while storage is full, the editor says so, and afterwards it saves by itself', async () => {
  const { page } = editor;
  const start = await editor.pixels();
  await page.evaluate(() => {
    window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  await editor.stroke('red', [0, 0]);
  expect(await page.getByRole('alert').textContent()).toMatch(/could not be saved.*full/);
  await editor.expectStep(1, 1);

  await page.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
  await page.getByRole('alert').waitFor({ state: 'detached' });
  await editor.reload();
  expect(await editor.pixels()).toEqual(start.with(0, RED));
});

if (process.env.UPDATE_SCREENSHOT) {
  test('takes the picture for the docs', async () => {
    await editor.stroke('yellow', [3, 6], [3, 9]);
    await editor.stroke('yellow', [4, 6], [4, 9]);
    await editor.stroke('yellow', [2, 6]);
    await editor.stroke('yellow', [2, 9]);
    await editor.stroke('red', [4, 7], [4, 8]);
    await editor.expectStep(5, 5);
    await editor.page.locator('main').screenshot({ path: join(root, 'docs/images/editor.png') });
  });
}
