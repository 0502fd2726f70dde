import { afterAll, afterEach, beforeAll, beforeEach, expect, vi } from 'vitest';
import { BoardPage, newProfile } from './board-page.js';
import { BoardServer, buildBoard } from './board-server.js';
import { launchChromium } from './editor-page.js';

/** Gives each test of a file a new server with this many cards, and profiles as it asks for them. */
export function useBoard(cards, launch = launchChromium) {
  vi.setConfig({ testTimeout: 300_000 });
  let browser;
  const suite = {
    /** What the pages have thrown. */
    errors: [],
    newProfile: () => newProfile(browser, suite.errors),
    /** Opens a tab, in a new profile unless it is given one. */
    open: async (profile) =>
      BoardPage.open(profile ?? (await suite.newProfile()), suite.server.url),
  };

  beforeAll(async () => {
    browser = await launch();
    await buildBoard();
  });
  afterAll(() => browser?.close());

  beforeEach(async () => {
    suite.server = new BoardServer(cards);
    await suite.server.start();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((profile) => profile.close()));
    await suite.server.remove();
    expect(suite.errors.splice(0)).toEqual([]);
  });
  return suite;
}
