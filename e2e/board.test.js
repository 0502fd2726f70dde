// The tests share one profile and run in order, as opening 50,000 cards for each would be slow.
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { root } from '../scripts/project.js';
import { BoardPage, eventually, newProfile, STATUSES } from './support/board-page.js';
import { launchChromium } from './support/editor-page.js';
import { serveExample } from './support/example.js';

const errors = [];
let server, browser, profile, first;
const openTab = () => BoardPage.open(profile, server.resolvedUrls.local[0]);

beforeAll(async () => {
  server = await serveExample('examples/board');
  browser = await launchChromium();
  profile = await newProfile(browser, errors);
  first = await openTab();
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

afterEach(() => expect(errors.splice(0)).toEqual([]));

describe('in one tab', () => {
  test('the columns count 50,000 cards, and render only those in sight', async () => {
    const totals = await Promise.all(STATUSES.map((status) => first.totals(status)));
    expect(totals.reduce((sum, { cards }) => sum + cards, 0)).toBe(50_000);
    await eventually(() => first.page.locator('.tile').count()).toBeGreaterThan(16);
    expect(await first.page.locator('.tile, .row').count()).toBeLessThan(70);
  });

  test('the list sorts both ways, and scrolls to its end', async () => {
    const rowAt = async (index) => (await first.rows()).at(index);
    expect((await rowAt(0)).priority).toBe('Urgent');
    await first.scrollToEnd(first.list);
    await eventually(() => rowAt(-1)).toMatchObject({ priority: 'Low' });

    await first.press('Card');
    await eventually(() => rowAt(0)).toMatchObject({ id: 1 });
    await first.press('Card');
    await eventually(() => rowAt(0)).toMatchObject({ id: 50_000 });
    await first.scrollToEnd(first.list);
    await eventually(() => rowAt(-1)).toMatchObject({ id: 1 });
  });

  test('a search takes every word, and follows edits', async () => {
    expect(await first.search('review')).toBe((await first.totals('Review')).cards);
    expect(await first.search('WEBHOOKS  billing')).toBeGreaterThan(100);
    for (const { title, team } of await first.rows()) {
      expect([title, team]).toEqual([expect.stringContaining('webhooks'), 'Billing']);
    }

    const [id] = await first.ids('Done');
    expect(await first.search('zebra')).toBe(0);
    await first.rename(id, 'Paint the zebra');
    expect(await first.rows()).toMatchObject([{ id, title: 'Paint the zebra' }]);
    await first.press('Undo');
    expect(await first.rows()).toEqual([]);
    expect(await first.search('')).toBe(50_000);
  });

  test('an edit changes the card and the sum, and shows its time', async () => {
    const [id] = await first.ids('Doing');
    await first.choose(id, 'Points', 1);
    const { cards, points } = await first.totals('Doing');
    await first.choose(id, 'Points', 13);
    expect(await first.totals('Doing')).toEqual({ cards, points: points + 12 });
    expect((await first.timings())[0]).toMatch(new RegExp(`^Set points of #${id}\\d+\\.\\d ms$`));

    await first.rename(id, 'A title');
    await first.rename(id, '   ');
    expect(await first.tile(id).locator('h3').textContent()).toBe('A title');
  });

  test('cards move by drag and by key, and undo and redo retrace that', async () => {
    const start = await first.columns();
    const [a, b, c, d] = await first.ids('Backlog');
    const [x, y] = await first.ids('Doing');
    const { cards } = await first.totals('Doing');

    await first.dragAbove(a, d);
    expect(await first.ids('Backlog')).toEqual([b, c, a, d]);
    await first.dragAbove(c, y);
    await first.nudge(b, 'Up', 'Left', 'Right', 'Down');
    expect(await first.ids('Doing')).toEqual([x, b, c, y]);
    expect((await first.totals('Doing')).cards).toBe(cards + 2);
    const end = await first.columns();

    for (let step = 0; step < 4; step++) await first.page.keyboard.press('Control+z');
    expect(await first.columns()).toEqual(start);
    await first.press('Redo');
    for (let step = 0; step < 3; step++) await first.page.keyboard.press('Control+Shift+z');
    expect(await first.columns()).toEqual(end);
  });

  test('a full storage is reported, and a reload finds what was saved after it', async () => {
    const [id] = await first.ids('Review');
    await first.settled();
    await first.setStorageFull(true);
    await first.rename(id, 'Kept all the same');
    await eventually(() => first.status()).toBe('Not saved: The storage is full.');
    await first.setStorageFull(false);
    await first.nudge(id, 'Right');
    await first.settled();

    const before = await first.columns();
    await first.reload();
    await eventually(() => first.columns()).toEqual(before);
  });
});

describe('in two tabs', () => {
  let second;

  async function expectAgreement() {
    await second.settled();
    await first.settled();
    await eventually(() => second.columns()).toEqual(await first.columns());
  }

  /** Makes edits that neither tab hears of until all are made. */
  async function atOnce(edits) {
    await Promise.all([first.holdMessages(), second.holdMessages()]);
    await edits();
    await Promise.all([first.releaseMessages(), second.releaseMessages()]);
    await expectAgreement();
  }

  test('the second starts from the current state, and leaves saving to the first', async () => {
    second = await openTab();
    await expectAgreement();
    expect(await second.status()).toBe('In step with the tab that saves');
  });

  test('an edit, a move and an undo each store and send under 1 kB', async () => {
    const [id] = await first.ids('Backlog');
    for (const tab of [first, second]) {
      const edits = [
        () => tab.rename(id, 'Small'),
        () => tab.nudge(id, 'Right'),
        () => tab.page.keyboard.press('Control+z'),
        () => tab.page.keyboard.press('Control+z'),
      ];
      for (const edit of edits) {
        await Promise.all([first.traffic(), second.traffic()]);
        await edit();
        await expectAgreement();
        const [leader, follower] = [await first.traffic(), await second.traffic()];
        expect(Math.min(leader.stored, leader.sent)).toBeGreaterThan(0);
        expect(Math.max(leader.stored, leader.sent, follower.sent)).toBeLessThan(1000);
        expect(follower.stored).toBe(0);
      }
    }
  });

  test("undo and redo leave the other tab's edits alone", async () => {
    const [a, b, c, d] = await first.ids('Backlog');
    await first.nudge(a, 'Down');
    await expectAgreement();
    await second.rename(a, 'From the second tab');
    await second.nudge(c, 'Down');
    await expectAgreement();
    expect((await first.timings())[0]).toMatch(/^Edit from another tab/);

    await first.press('Undo');
    expect(await first.ids('Backlog')).toEqual([a, b, d, c]);
    expect(await first.tile(a).textContent()).toContain('From the second tab');
    await first.press('Redo');
    await expectAgreement();
    await second.press('Undo');
    await expectAgreement();
    expect(await first.ids('Backlog')).toEqual([b, a, c, d]);
  });

  test('undoing the move of a card that the other tab moved on leaves it there', async () => {
    const [id] = await first.ids('Backlog');
    await first.nudge(id, 'Right');
    await expectAgreement();
    await second.nudge(id, 'Right');
    await expectAgreement();
    const before = await first.columns();
    await first.press('Undo');
    expect(await first.columns()).toEqual(before);
  });

  test('edits made at once end the same in both, with each card in one column', async () => {
    const [a, b] = await first.ids('Doing');
    await atOnce(async () => {
      await first.rename(a, 'First title');
      await first.choose(b, 'Team', 'Data');
      await first.nudge(a, 'Left');
      await second.rename(a, 'Second title');
      await second.rename(b, 'Both edits');
      await second.nudge(a, 'Right');
    });
    expect(await first.tile(a).locator('h3').allTextContents()).toEqual(['Second title']);
    expect(await first.ids('Review')).toContain(a);
    expect(await first.tile(b).textContent()).toMatch(/Both edits.*Data/);
  });

  test('the second takes over saving, with an edit that the first never heard of', async () => {
    const [id] = await second.ids('Done');
    await second.holdMessages();
    await second.rename(id, 'Sent to nobody');
    await first.page.close();
    await eventually(() => second.status()).toBe('Saved');
    await second.nudge(id, 'Left');
    await second.settled();

    const before = await second.columns();
    await second.reload();
    await eventually(() => second.columns()).toEqual(before);
    expect(await second.tile(id).textContent()).toContain('Sent to nobody');
  });
});

describe('the model', () => {
  let moveCard, generateBoard, startHistory, takeIn, travel;

  // These import equimap from the example's packages, which are installed only by now.
  beforeAll(async () => {
    const model = (name) => import(`../examples/board/src/model/${name}.ts`);
    ({ moveCard } = await model('board'));
    ({ generateBoard } = await model('generate'));
    ({ startHistory, takeIn, travel } = await model('history'));
  });

  test('moves, a merge and undos read as many slots among 50,000 cards as among 5,000', () => {
    function slotsRead(size) {
      let reads = 0;
      const counted = ({ id }) => ({
        get id() {
          reads++;
          return id;
        },
      });
      const { cards, columns } = generateBoard(size);
      const lists = STATUSES.map((status) => [status, columns[status].map(counted)]);
      const advance = (board, index) =>
        moveCard(board, { status: 'Backlog', index }, { status: 'Done', index });

      let history = startHistory({ cards, columns: Object.fromEntries(lists) });
      const base = history.present;
      for (let step = 0; step < 5; step++) history = history.push(advance(history.present, step));
      history = takeIn(history, base, advance(base, 3));
      while (history.canUndo) history = travel(history, -1);
      expect(history.present.columns.Done.size).toBe(columns.Done.size + 1);
      return reads;
    }
    expect(slotsRead(50_000)).toBe(slotsRead(5000));
  });

  test('random moves, undos and merges leave every card one slot, under its status', () => {
    for (let run = 1; run <= 1000; run++) {
      let seed = run;
      const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
      let agreed = generateBoard(2 + below(8), run);
      const tabs = [startHistory(agreed), startHistory(agreed)];

      function moveAny(board) {
        const id = 1 + below(board.cards.size);
        const { status } = board.cards.get(id);
        const index = board.columns[status].findIndex((slot) => slot.id === id);
        const to = STATUSES[below(3)];
        const places = board.columns[to].size + (to === status ? 0 : 1);
        return moveCard(board, { status, index }, { status: to, index: below(places) });
      }

      for (let step = 0; step < 40; step++) {
        const [at, action] = [below(2), below(7)];
        if (action < 2) tabs[at] = tabs[at].push(moveAny(tabs[at].present));
        else if (action < 5) tabs[at] = travel(tabs[at], action < 4 ? -1 : 1);
        else {
          tabs[1 - at] = takeIn(tabs[1 - at], agreed, tabs[at].present);
          agreed = tabs[at].present;
        }
        for (const { cards, columns } of tabs.map((history) => history.present)) {
          const slots = STATUSES.flatMap((s) => [...columns[s]].map(({ id }) => `${id} ${s}`));
          const statuses = [...cards].map(([id, { status }]) => `${id} ${status}`);
          expect(slots.sort().join(), `run ${run}, step ${step}`).toBe(statuses.sort().join());
        }
      }
    }
  });
});

if (process.env.UPDATE_SCREENSHOT) {
  test('takes the picture for the docs', async () => {
    await profile.close();
    profile = await newProfile(browser, errors);
    const [tab, other] = [await openTab(), await openTab()];
    const [a, b, c] = await tab.ids('Backlog');
    await tab.search('webhooks');
    await tab.nudge(a, 'Down', 'Down', 'Up', 'Right', 'Right', 'Down', 'Up', 'Right');
    await eventually(() => other.ids('Done')).toContain(a);
    await other.choose(c, 'Priority', 'Urgent');
    await tab.choose(b, 'Points', 13);
    await tab.press('Undo');
    await tab.press('Redo');
    await tab.rename(b, 'Retry failed webhooks');
    await tab.nudge(b, 'Right', 'Down');
    await tab.settled();
    await tab.page.screenshot({ path: join(root, 'docs/images/board.png') });
  });
}
