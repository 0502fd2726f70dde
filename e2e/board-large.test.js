import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../scripts/project.js';
import { eventually, STATUSES } from './support/board-page.js';
import { useBoard } from './support/board-suite.js';

const board = useBoard(50_000);

test('among 50,000 cards, only those in sight are rendered, and an edit stores and sends under 1 kB', async () => {
  const tab = await board.open();
  // The sample of the first release, which a take-over compares with.
  expect(await Promise.all(STATUSES.map((status) => tab.totals(status)))).toEqual([
    { cards: 21_474, points: 113_566 },
    { cards: 7024, points: 36_763 },
    { cards: 7146, points: 37_975 },
    { cards: 14_356, points: 77_095 },
  ]);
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
