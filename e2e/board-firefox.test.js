import { firefox } from 'playwright-core';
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

test('in Firefox, cards move by drag, and undo and redo retrace that', async () => {
  const tab = await board.open();
  const start = await tab.columns();
  const [a, b, c, d] = await tab.ids('Backlog');
  const [x, y] = await tab.ids('Doing');
  await tab.dragAbove(a, d);
  await eventually(() => tab.ids('Backlog')).toEqual([b, c, a, d]);
  await tab.dragAbove(c, y);
  await eventually(() => tab.ids('Doing', 3)).toEqual([x, c, y]);
  const end = await tab.columns();

  await tab.keys('Control+z', 'Control+z');
  expect(await tab.columns()).toEqual(start);
  await tab.keys('Control+y', 'Control+Shift+z');
  expect(await tab.columns()).toEqual(end);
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
