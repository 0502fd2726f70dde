import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { BoardPage, eventually } from './support/board-page.js';
import { useBoard } from './support/board-suite.js';

const board = useBoard(200);
const OFFLINE = 'Offline · Saved in this browser';

describe('two people', () => {
  const openTwo = () => Promise.all([board.open(), board.open()]);

  async function expectAgreement(ann, bo) {
    await Promise.all([ann.settled(), bo.settled()]);
    await vi.waitFor(async () => expect(await ann.columns()).toEqual(await bo.columns()), 30_000);
  }

  test("undo takes back one's own move, and not a neighbour's", async () => {
    const [ann, bo] = await openTwo();
    const [a, b, c, d] = await ann.ids('Backlog');
    await ann.nudge(a, 'Down');
    await expectAgreement(ann, bo);
    await bo.nudge(c, 'Up', 'Up');
    await bo.rename(a, 'From Bo');
    await expectAgreement(ann, bo);
    expect((await ann.timings())[0]).toMatch(/^Edit from elsewhere/);

    await ann.press('Undo');
    await expectAgreement(ann, bo);
    expect((await ann.ids('Backlog')).filter((id) => id !== c)).toEqual([a, b, d]);
    expect((await ann.ids('Backlog')).indexOf(c)).toBeLessThan(2);
    expect(await ann.title(a)).toBe('From Bo');
  });

  test('undoing the move of a card that the other has moved on leaves it there', async () => {
    const [ann, bo] = await openTwo();
    const [id] = await ann.ids('Backlog');
    await ann.nudge(id, 'Right');
    await expectAgreement(ann, bo);
    await bo.nudge(id, 'Right');
    await expectAgreement(ann, bo);
    await ann.press('Undo');
    expect(await ann.ids('Review')).toContain(id);
  });

  test('offline edits merge, with each card in one column and under its status', async () => {
    const [ann, bo] = await openTwo();
    const [a, b, c] = await ann.ids('Doing');
    await ann.press('Go offline');
    await ann.choose(b, 'Team', 'Data');
    await ann.rename(c, 'Too late');
    await ann.nudge(a, 'Left');
    await ann.press('New card');
    await ann.settled(OFFLINE);
    await bo.rename(b, 'Both edits');
    await bo.tile(c).click();
    await bo.press('Delete');
    await bo.nudge(a, 'Down');
    await bo.press('New card');
    await ann.press('Go online');
    await expectAgreement(ann, bo);

    expect(await ann.tile(b).textContent()).toMatch(/Both edits.*Data/);
    expect(await ann.search('')).toBe(201);
    expect(await ann.search('too late')).toBe(0);
    await ann.search(`#${a}`);
    const status = await ann.row(a).locator('.status').textContent();
    expect(await ann.tile(a).count()).toBe(1);
    expect(await ann.ids(status)).toContain(a);
  });

  test('a card that is deleted while the other types its title says so', async () => {
    const [ann, bo] = await openTwo();
    const [id] = await ann.ids('Done');
    await ann.type(id, 'Half a');
    await bo.tile(id).click();
    await bo.keys('Delete');
    await ann.editor.getByText(`Card #${id} has been deleted`).waitFor();
    await ann.keys('Shift+ArrowLeft', 'Delete');
    await expectAgreement(ann, bo);
    expect(await ann.search('')).toBe(199);
  });
});

describe('the offline copy', () => {
  const cutOff = (page) => page.routeWebSocket(/sync/, (socket) => socket.close());

  test('a reload keeps a title that was just saved or is being typed, or asks first', async () => {
    const tab = await board.open();
    const [id] = await tab.ids('Backlog');
    await cutOff(tab.page);
    await tab.page.reload();
    await tab.settled(OFFLINE);

    // The user stays when asked, and tries again.
    tab.page.on('dialog', (dialog) => dialog.dismiss());
    const answer = () =>
      new Promise((resolve) => tab.page.once('dialog', resolve).once('load', resolve));
    for (const action of ['rename', 'type']) {
      await tab[action](id, action);
      await Promise.all([answer(), tab.page.evaluate(() => location.reload())]);
      await tab.settled(OFFLINE);
      await tab.page.reload();
      expect(await tab.title(id)).toBe(action);
    }
  });

  test('a tab with a full storage says so, asks before it closes, and tries again', async () => {
    const first = await board.open();
    const second = await board.open(first.page.context());
    const [a, b] = await second.ids('Review');
    await second.press('Go offline');
    await second.setStorageFull(true);
    await second.rename(a, 'Kept all the same');
    await second.settled('Offline · Not saved in this browser. Trying again…');

    const asked = second.page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
    await second.page.evaluate(() => location.reload());
    await asked;

    await second.setStorageFull(false);
    await second.rename(b, 'And this');
    await second.settled(OFFLINE);
    await second.reload();
    await eventually(() => first.title(a)).toBe('Kept all the same');
    await eventually(() => first.title(b)).toBe('And this');
    // y-indexeddb leaves a failed write's rejection unhandled.
    expect(board.errors.splice(0).filter((error) => !/abort/i.test(error))).toEqual([]);
  });

  test('a damaged copy offers to start afresh from the server', async () => {
    const tab = await board.open();
    const [id] = await tab.ids('Done');
    await tab.rename(id, 'On the server');
    await tab.settled();
    await tab.putInStorage('equimap-board', 'updates', [[1, new Uint8Array([9, 9, 9])]]);
    await tab.page.reload();
    await tab.press('Start afresh');
    await tab.settled();
    expect(await tab.title(id)).toBe('On the server');
    expect(board.errors.splice(0)).toEqual(['Unexpected end of array']);
  });

  test('without a copy or a server, the page says what it is waiting for', async () => {
    const page = await (await board.newProfile()).newPage();
    await cutOff(page);
    await page.goto(board.server.url);
    await page.getByText('is waiting for the server').waitFor();
    expect(await new BoardPage(page).status()).toBe('Offline · Loading…');
  });
});

describe("the first release's board", () => {
  // What that release's page, set to 200 cards, left in IndexedDB. It renamed #4 and #5, gave #5
  // 13 points, moved #4 down, and moved #7, #9 and #10 to Doing.
  const journal = JSON.parse(
    readFileSync(join(import.meta.dirname, 'fixtures/board-journal.json'), 'utf8'),
  );

  async function openWith(records) {
    const tab = new BoardPage(await (await board.newProfile()).newPage());
    await tab.page.route('**/blank', (route) => route.fulfill({ body: '' }));
    await tab.page.goto(`${board.server.url}blank`);
    await tab.putInStorage('keyval-store', 'keyval', Object.entries(records));
    await tab.page.goto(board.server.url);
    return tab;
  }

  test('it is taken over once, and then shows as it did in that release', async () => {
    const tab = await openWith(journal);
    await eventually(() => tab.title(4)).toBe('Written by the release');
    expect(await tab.ids('Backlog')).toEqual([2, 3, 5, 4]);
    expect(await tab.ids('Doing', 7)).toEqual([19, 20, 25, 42, 10, 9, 7]);
    expect(await tab.totals('Backlog')).toEqual({ cards: 73, points: 403 });
    expect(await tab.totals('Doing')).toEqual({ cards: 25, points: 113 });

    // A second take-over would move it down again.
    await tab.nudge(4, 'Up');
    await tab.settled();
    const takeOverEnded = () =>
      tab.page.evaluate(() => navigator.locks.request('equimap-board', () => {}));
    await takeOverEnded();
    await tab.reload();
    await takeOverEnded();
    expect(await tab.ids('Backlog')).toEqual([2, 3, 4, 5]);
  });

  test('where others have changed the same field or card, their edit stays', async () => {
    const other = await board.open();
    await other.rename(5, 'Written meanwhile');
    await other.choose(7, 'Status', 'Done');
    await other.tile(9).click();
    await other.press('Delete');
    await other.settled();

    await openWith(journal);
    await eventually(() => other.title(4)).toBe('Written by the release');
    expect(await other.tile(5).textContent()).toMatch(/^Written meanwhile.*13$/);
    expect(await other.ids('Done', 1)).toEqual([7]);
    expect(await other.ids('Doing', 6)).toEqual([19, 20, 25, 42, 10, 45]);
    expect((await other.totals('Doing')).cards).toBe(23);
    expect(await other.search('')).toBe(199);
  });

  test('if it is damaged, the page says so and works without it', async () => {
    const lists = { 'equimap-board.writers': 'nonsense', 'equimap-board.writers-copy': 'nonsense' };
    const tab = await openWith({ ...journal, ...lists });
    await tab.press('Go on without it');
    expect(await tab.page.getByRole('alert').count()).toBe(0);
    expect(await tab.search('')).toBe(200);
  });
});

describe('the server', () => {
  const file = () => join(board.server.folder, 'board.yjs');

  test('it keeps the last edit through Ctrl+C', async () => {
    const ann = await board.open();
    const [id] = await ann.ids('Doing');
    await ann.rename(id, 'Just in time');
    await ann.settled();
    await board.server.stop();
    await ann.settled(OFFLINE);
    await ann.page.close();
    await board.server.start();
    expect(await (await board.open()).title(id)).toBe('Just in time');
  });

  test('a browser reconnects, and brings the board back if the file is lost', async () => {
    const ann = await board.open();
    const [a, b] = await ann.ids('Doing');
    await ann.rename(a, 'Before');
    await ann.settled();
    await board.server.stop();
    rmSync(file());
    await ann.nudge(b, 'Right');
    await ann.settled(OFFLINE);
    const columns = await ann.columns();
    await board.server.start();
    await ann.settled();
    const bo = await board.open();
    await eventually(() => bo.columns()).toEqual(columns);
  });

  test('it names a damaged file, and leaves it as it is', async () => {
    writeFileSync(file(), 'nonsense');
    const page = await (await board.newProfile()).newPage();
    await page.goto(board.server.url);
    await page.getByText('The server cannot open the board').waitFor();
    await board.server.stop();
    expect(board.server.log).toContain('board.yjs cannot be read');
    expect(readFileSync(file(), 'utf8')).toBe('nonsense');
  });

  test('it lets in only its own page', async () => {
    const outcome = (origin) =>
      new Promise((resolve) => {
        const socket = new WebSocket(`${board.server.url}sync`, { origin });
        socket.on('open', () => resolve('open')).on('error', () => resolve('refused'));
      });
    expect(await outcome(new URL(board.server.url).origin)).toBe('open');
    expect(await outcome('null')).toBe('refused');
  });
});
