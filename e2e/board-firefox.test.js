// Playwright 1.65 and later send `emulation.setMediaFeaturesOverride`, which Firefox ESR 153 lacks.
import { firefox } from 'playwright63';
import { expect, test } from 'vitest';
import { findEngine } from '../scripts/find-engine.js';
import { eventually } from './support/board-page.js';
import { useBoard } from './support/board-suite.js';

// Playwright drives a stock Firefox over WebDriver BiDi. Its fresh profile has no telemetry or
// updates, and these preferences turn off the other requests in the background.
const board = useBoard(200, () =>
  firefox.launch({
    channel: 'moz-firefox',
    executablePath: findEngine('spidermonkey').path,
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    firefoxUserPrefs: {
      'app.normandy.enabled': false,
      'browser.region.network.url': '',
      'dom.push.connection.enabled': false,
      'extensions.systemAddon.update.enabled': false,
      'network.captive-portal-service.enabled': false,
      'network.dns.disabled': true,
      'network.proxy.type': 0,
      'network.trr.mode': 5,
      'services.settings.server': 'data:,#remote-settings-dummy/v1',
    },
  }),
);

/**
 * WebDriver's mouse starts a real drag in Firefox, but cannot end it. So this sends the drop itself,
 * with that drag's data, once the page has accepted the drag over the other card.
 */
async function dragAbove(tab, id, other) {
  const drag = await tab.page.evaluateHandle(() => {
    const drag = { dataTransfer: new DataTransfer() };
    addEventListener('dragstart', ({ dataTransfer }) => {
      for (const type of dataTransfer.types) {
        drag.dataTransfer.setData(type, dataTransfer.getData(type));
      }
    });
    addEventListener('dragover', (event) => {
      if (event.defaultPrevented) drag.over = event.target.closest('.tile');
    });
    return drag;
  });
  const { x, y } = await tab.tile(other).boundingBox();
  await tab.tile(id).hover();
  await tab.page.mouse.down();
  await eventually(async () => {
    await tab.page.mouse.move(x + 60, y + 8);
    await tab.page.mouse.move(x + 40, y + 8);
    return drag.evaluate(({ over }) => over?.id);
  }).toBe(`tile-${other}`);
  await tab.page.mouse.up();
  await drag.evaluate(({ over, dataTransfer }, clientY) => {
    over.dispatchEvent(new DragEvent('drop', { bubbles: true, clientY, dataTransfer }));
  }, y + 8);
}

test('in Firefox, a card moves by drag, and undo and redo retrace that', async () => {
  const tab = await board.open();
  const start = await tab.columns();
  const [id] = await tab.ids('Backlog');
  const [x, y] = await tab.ids('Doing');
  await dragAbove(tab, id, y);
  await eventually(() => tab.ids('Doing', 3)).toEqual([x, id, y]);
  const end = await tab.columns();

  for (const redo of ['Control+y', 'Control+Shift+z']) {
    await tab.keys('Control+z');
    await eventually(() => tab.columns()).toEqual(start);
    await tab.keys(redo);
    await eventually(() => tab.columns()).toEqual(end);
  }
});

test('in Firefox, the keys go on working after the last step is undone', async () => {
  const tab = await board.open();
  const [a, b] = await tab.ids('Backlog');
  const title = await tab.title(a);
  await tab.rename(a, 'Renamed');
  await tab.press('Undo');
  expect(await tab.title(a)).toBe(title);
  await tab.keys('Shift+ArrowDown');
  expect(await tab.ids('Backlog', 2)).toEqual([b, a]);
  await tab.list.locator('input').focus();
  await tab.keys('Control+z');
  expect(await tab.ids('Backlog', 2)).toEqual([a, b]);
});
