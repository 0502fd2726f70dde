import { beforeEach, describe, expect, test } from 'vitest';
import { eventually } from './support/board-page.js';
import { useBoard } from './support/board-suite.js';

const CARDS = 600;
const board = useBoard(CARDS);
let tab;

beforeEach(async () => void (tab = await board.open()));

describe('editing', () => {
  test('the list sorts both ways, and scrolls to its end', async () => {
    const rowAt = async (index) => (await tab.rows()).at(index);
    await eventually(() => rowAt(0)).toMatchObject({ priority: 'Urgent' });
    await tab.scrollToEnd(tab.list);
    await eventually(() => rowAt(-1)).toMatchObject({ priority: 'Low' });

    await tab.press('Card');
    await eventually(() => rowAt(0)).toMatchObject({ id: 1 });
    await tab.press('Card');
    await eventually(() => rowAt(0)).toMatchObject({ id: CARDS });
    await tab.scrollToEnd(tab.list);
    await eventually(() => rowAt(-1)).toMatchObject({ id: 1 });
  });

  test('a search takes every word, and follows edits', async () => {
    expect(await tab.search('review')).toBe((await tab.totals('Review')).cards);
    expect(await tab.search('WEBHOOKS  billing')).toBeGreaterThan(1);
    for (const { title, team } of await tab.rows()) {
      expect([title, team]).toEqual([expect.stringContaining('webhooks'), 'Billing']);
    }

    const [id] = await tab.ids('Done');
    expect(await tab.search('zebra')).toBe(0);
    await tab.rename(id, 'Paint the zebra');
    await eventually(() => tab.rows()).toMatchObject([{ id, title: 'Paint the zebra' }]);
    await tab.press('Undo');
    expect(await tab.rows()).toEqual([]);
    expect(await tab.search('')).toBe(CARDS);
  });

  test('an edit changes the card and the sum, and shows its time', async () => {
    const [id] = await tab.ids('Doing');
    await tab.choose(id, 'Points', 1);
    const { cards, points } = await tab.totals('Doing');
    await tab.choose(id, 'Points', 13);
    expect(await tab.totals('Doing')).toEqual({ cards, points: points + 12 });
    expect((await tab.timings())[0]).toMatch(new RegExp(`^Set points of #${id}\\d+\\.\\d ms$`));

    await tab.rename(id, 'A title');
    await tab.rename(id, '   ');
    expect(await tab.title(id)).toBe('A title');
  });

  test('cards move by drag and by key, and undo and redo retrace that', async () => {
    const start = await tab.columns();
    const [a, b, c, d] = await tab.ids('Backlog');
    const [x, y] = await tab.ids('Doing');
    const { cards } = await tab.totals('Doing');

    await tab.dragAbove(a, d);
    expect(await tab.ids('Backlog')).toEqual([b, c, a, d]);
    await tab.dragAbove(c, y);
    await tab.nudge(b, 'Up', 'Left', 'Right', 'Down');
    expect(await tab.ids('Doing')).toEqual([x, b, c, y]);
    expect((await tab.totals('Doing')).cards).toBe(cards + 2);
    const end = await tab.columns();

    for (let step = 0; step < 4; step++) await tab.keys('Control+z');
    expect(await tab.columns()).toEqual(start);
    await tab.press('Redo');
    for (let step = 0; step < 3; step++) await tab.keys('Control+Shift+z');
    expect(await tab.columns()).toEqual(end);
  });

  test('a card can be added, named, deleted and brought back', async () => {
    const start = await tab.columns();
    await tab.press('New card');
    await tab.page.keyboard.type('Feed the cat\n');
    const id = await tab.selected();
    expect(await tab.ids('Backlog', 1)).toEqual([id]);
    expect(await tab.title(id)).toBe('Feed the cat');

    await tab.press('Delete');
    expect(await tab.columns()).toEqual(start);
    expect(await tab.search('')).toBe(CARDS);
    await tab.press('Undo');
    expect(await tab.title(id)).toBe('Feed the cat');
    await tab.tile(id).click();
    await tab.keys('Delete');
    expect(await tab.columns()).toEqual(start);
  });

  test('a click on a row selects it, even if saving the typed title reorders the list', async () => {
    await tab.press('Title');
    const [first, , clicked] = await tab.rows();
    await tab.row(first.id).click();
    await tab.editor.locator('input').fill('Zoom out');
    await tab.row(clicked.id).click({ delay: 50 });
    expect(await tab.selected()).toBe(clicked.id);

    const background = (row) => row.evaluate((it) => getComputedStyle(it).backgroundColor);
    expect(await background(tab.list.locator('.row:hover'))).not.toBe(
      await background(tab.row(clicked.id)),
    );

    const points = [1, 2, 3].find((n) => n !== first.points && n !== clicked.points);
    await tab.editor.getByLabel('Points').selectOption(String(points));
    expect(await tab.rows()).toContainEqual({ ...clicked, points });
    await tab.search('zoom');
    expect(await tab.rows()).toEqual([{ ...first, title: 'Zoom out' }]);
  });

  test('a card that is found in the list comes into view, moves, and takes a status', async () => {
    await tab.search('#590');
    await tab.row(590).click();
    await eventually(() => tab.isInSight(tab.tile(590))).toBe(true);
    await tab.editor.getByLabel('Status').selectOption('Doing');
    await tab.editor.getByLabel('Status').selectOption('Review');
    await tab.row(590).click();
    await tab.keys('Shift+ArrowRight', 'Shift+ArrowDown');
    expect((await tab.ids('Done'))[1]).toBe(590);
    expect(await tab.rows()).toMatchObject([{ status: 'Done' }]);
  });

  test('a link that is dropped after an abandoned drag moves nothing', async () => {
    const { mouse } = tab.page;
    const [id] = await tab.ids('Backlog');
    await tab.tile(id).hover();
    await mouse.down();
    await tab.region('Doing').hover();
    await tab.scrollToEnd(tab.region('Backlog'));
    await tab.tile(id).waitFor({ state: 'detached' });
    await tab.page.locator('h1').hover();
    await mouse.up();

    const dataTransfer = await tab.page.evaluateHandle(() => new DataTransfer());
    await dataTransfer.evaluate((data) => data.setData('text/uri-list', location.href));
    await tab.region('Doing').dispatchEvent('drop', { dataTransfer });
    expect(await tab.timings()).toEqual([]);
  });

  test('accents do not matter to the sort or the search', async () => {
    const [a, b, c] = await tab.ids('Backlog');
    await tab.rename(a, 'fig cake');
    await tab.rename(b, 'Éclair cake');
    await tab.rename(c, 'Date cake');
    await tab.press('Title');
    await tab.search('cake');
    await eventually(() => tab.rows()).toMatchObject([{ id: c }, { id: b }, { id: a }]);
    expect(await tab.search('eclair')).toBe(1);
  });
});

describe('the keyboard', () => {
  test('arrows select, Enter edits, Escape cancels, and Tab goes to the editor', async () => {
    const [, id] = await tab.ids('Doing');
    await tab.keys(
      'ArrowDown',
      'ArrowRight',
      'ArrowDown',
      'Enter',
      'A',
      'Enter',
      'Enter',
      'B',
      'Escape',
    );
    expect(await tab.title(id)).toBe('A');
    await tab.tile(id).click();
    await tab.keys('Tab');
    expect(await tab.editor.locator('input:focus').count()).toBe(1);

    const rows = await tab.rows();
    await tab.row(rows[0].id).click();
    await tab.keys('ArrowDown', 'ArrowDown', 'ArrowUp');
    expect(await tab.selected()).toBe(rows[1].id);
  });

  test('Shift and an arrow move the selected card after an undo, a rename and a scroll', async () => {
    const [a, b, c, d] = await tab.ids('Backlog');
    await tab.nudge(a, 'Right');
    await tab.press('Undo');
    await tab.keys('Shift+ArrowDown');
    await tab.rename(a, 'Renamed');
    await tab.keys('Shift+ArrowDown');
    await tab.scrollToEnd(tab.region('Backlog'));
    await tab.tile(a).waitFor({ state: 'detached' });
    await tab.keys('Shift+ArrowDown');
    expect(await tab.ids('Backlog')).toEqual([b, c, d, a]);
  });

  test("Ctrl+Z in the search box is the board's undo or the box's, and never a new edit", async () => {
    const [id] = await tab.ids('Backlog');
    const title = await tab.title(id);
    await tab.rename(id, 'Renamed');
    await tab.list.locator('input').focus();
    await tab.keys('Control+z');
    expect(await tab.title(id)).toBe(title);
    await tab.keys('Control+y');
    expect(await tab.title(id)).toBe('Renamed');

    await tab.keys('e');
    await tab.rename(id, 'Again');
    await tab.list.locator('input').focus();
    await tab.keys('Control+z');
    await tab.tile(id).click();
    expect(await tab.title(id)).toBe('Again');
  });

  test('Enter during composition does not save half a word', async () => {
    const [id] = await tab.ids('Backlog');
    await tab.tile(id).dblclick();
    const session = await tab.page.context().newCDPSession(tab.page);
    await session.send('Input.imeSetComposition', {
      text: 'にほ',
      selectionStart: 2,
      selectionEnd: 2,
    });
    await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter' });
    expect(await tab.timings()).toEqual([]);
    await session.send('Input.insertText', { text: '日本' });
    await tab.keys('Enter');
    expect(await tab.title(id)).toBe('日本');
  });
});

test('all fits in a small window and on a phone', async () => {
  await tab.press('New card');
  await tab.editor.getByLabel('Points').selectOption('13');
  for (const [width, height] of [
    [1100, 700],
    [960, 700],
    [768, 1024],
    [390, 844],
    [320, 640],
    [844, 390],
  ]) {
    await tab.page.setViewportSize({ width, height });
    const spilling = await tab.page
      .locator('html, .tools, .tile, .row, .panel')
      .evaluateAll((all) =>
        all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.className),
      );
    expect(spilling, `at ${width} px`).toEqual([]);
    expect(await tab.isInSight(tab.editor.getByText('Delete')), `at ${width} px`).toBe(true);
  }
});
