import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { root } from '../scripts/project.js';
import { BoardPage, eventually, STATUSES } from './support/board-page.js';
import { useBoard } from './support/board-suite.js';

const board = useBoard(50_000);

test('among 50,000 cards, only those in sight are rendered, and an edit stores and sends under 1 kB', async () => {
  const tab = await board.open();
  const totals = await Promise.all(STATUSES.map((status) => tab.totals(status)));
  expect(totals.reduce((sum, { cards }) => sum + cards, 0)).toBe(50_000);
  await eventually(() => tab.page.locator('.tile').count()).toBeGreaterThan(16);
  expect(await tab.page.locator('.tile, .row').count()).toBeLessThan(70);

  const [id] = await tab.ids('Backlog');
  const edits = [
    () => tab.rename(id, 'Small'),
    () => tab.nudge(id, 'Right'),
    () => tab.press('Undo'),
    () => tab.press('Delete'),
    () => tab.press('New card'),
  ];
  for (const edit of edits) {
    await tab.traffic();
    await edit();
    await tab.settled();
    const { stored, sent } = await tab.traffic();
    expect(Math.min(stored, sent)).toBeGreaterThan(0);
    expect(Math.max(stored, sent)).toBeLessThan(1000);
  }
  console.log(await tab.timings());
});

test("the first release's board is taken over once, beside what others have done", async () => {
  const other = await board.open();
  await other.rename(19, 'Written meanwhile');
  await other.settled();
  await other.page.close();

  // What that release's page left in IndexedDB after it renamed #4, gave #5 13 points, moved #7
  // to another column, and moved #4 down.
  const packed = readFileSync(join(import.meta.dirname, 'fixtures/board-journal.json.br'));
  const tab = new BoardPage(await (await board.newProfile()).newPage());
  await tab.page.route('**/blank', (route) => route.fulfill({ body: '' }));
  await tab.page.goto(`${board.server.url}blank`);
  await tab.putInStorage('keyval-store', 'keyval', JSON.parse(brotliDecompressSync(packed)));

  await tab.page.goto(board.server.url);
  await eventually(() => tab.title(4)).toBe('Written by the release');
  expect(await tab.title(19)).toBe('Written meanwhile');
  // As that release's page showed them.
  expect(await tab.ids('Backlog')).toEqual([2, 3, 5, 4]);
  expect(await Promise.all(STATUSES.map((status) => tab.totals(status)))).toEqual([
    { cards: 21_473, points: 113_571 },
    { cards: 7025, points: 36_768 },
    { cards: 7146, points: 37_975 },
    { cards: 14_356, points: 77_095 },
  ]);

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

if (process.env.UPDATE_SCREENSHOT) {
  test('takes the picture for the docs', async () => {
    const [tab, other] = [await board.open(), await board.open()];
    const [a, b, c] = await tab.ids('Backlog');
    await tab.search('webhooks');
    await tab.nudge(a, 'Down', 'Down', 'Up', 'Right', 'Right', 'Down', 'Up', 'Right');
    await other.choose(c, 'Priority', 'Urgent');
    await eventually(() => tab.tile(c).textContent()).toContain('Urgent');
    await tab.choose(b, 'Points', 13);
    await tab.press('Undo');
    await tab.press('Redo');
    await tab.rename(b, 'Retry failed webhooks');
    await tab.nudge(b, 'Right', 'Down');
    await tab.settled();
    await tab.page.screenshot({ path: join(root, 'docs/images/board.png') });
  });
}
