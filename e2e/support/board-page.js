import { expect } from 'vitest';

export const STATUSES = ['Backlog', 'Doing', 'Review', 'Done'];

const PATIENCE_MS = 90_000;

/**
 * Runs in the page. Without the application's help, it counts the bytes that are stored and sent,
 * and can fail the tab's writes as a full storage does, by aborting them.
 */
function instrument() {
  const probe = (window.probe = { stored: 0, sent: 0, isFull: false });
  const { add } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.add = function (bytes) {
    const request = add.call(this, bytes);
    probe.stored += bytes.length;
    if (probe.isFull) this.transaction.abort();
    return request;
  };
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (bytes) {
    probe.sent += bytes.length;
    send.call(this, bytes);
  };
}

/** A browser profile with empty storage. Its tabs put their errors in `errors`. */
export async function newProfile(browser, errors) {
  const viewport = { width: 1440, height: 860 };
  const context = await browser.newContext({ viewport });
  context.setDefaultTimeout(PATIENCE_MS);
  context.on('weberror', (error) => errors.push(error.error().message));
  await context.addInitScript(instrument);
  return context;
}

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS, interval: 20 });

const numbersIn = (text) => text.match(/\d[\d,]*/g).map((n) => Number(n.replaceAll(',', '')));

/** One tab of the example board, as a user sees and works it. */
export class BoardPage {
  constructor(page) {
    this.page = page;
    this.list = this.region('All cards');
    this.editor = this.region('Editor');
  }

  static async open(profile, url) {
    const tab = new BoardPage(await profile.newPage());
    await tab.page.goto(url);
    await tab.settled();
    return tab;
  }

  async reload() {
    await this.page.reload();
    await this.settled();
  }

  region(name) {
    return this.page.locator(`section[aria-label="${name}"]`);
  }

  status() {
    return this.page.locator('output').textContent();
  }

  /** Waits until the cards show, and every edit is in the offline copy and with the server. */
  async settled(status = 'Online · Saved') {
    await this.page.waitForFunction(
      (status) => document.querySelector('output')?.textContent === status,
      status,
      { polling: 10 },
    );
    await this.page.locator('.row').first().waitFor();
  }

  async press(name) {
    // A click waits for frames, which a tab in the background draws slowly.
    await this.page.bringToFront();
    await this.page.getByRole('button', { name, exact: true }).click();
  }

  tile(id) {
    return this.page.locator(`#tile-${id}`);
  }

  row(id) {
    return this.page.locator(`#row-${id}`);
  }

  title(id) {
    return this.tile(id).locator('h3').textContent();
  }

  async selected() {
    return numbersIn(await this.editor.locator('h2').textContent())[0];
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The ids of the first cards that a column renders. */
  async ids(status, count = 4) {
    const ids = await this.region(status).locator('.tile .id').allTextContents();
    return ids.slice(0, count).flatMap(numbersIn);
  }

  async totals(status) {
    const [cards, points] = numbersIn(await this.region(status).locator('header p').textContent());
    return { cards, points };
  }

  /** The totals, the length and the first cards of every column. */
  columns() {
    return this.page.locator('.column').evaluateAll((columns) =>
      columns.map((column) => ({
        totals: column.querySelector('header').textContent,
        height: column.querySelector('.windowed').scrollHeight,
        tiles: [...column.querySelectorAll('.tile')].slice(0, 5).map((tile) => tile.textContent),
      })),
    );
  }

  /** The rows that the list renders. */
  rows() {
    return this.list.locator('.row').evaluateAll((rows) =>
      rows.map((row) => {
        const [id, title, status, priority, team, points] = [...row.children].map(
          (cell) => cell.textContent,
        );
        return { id: Number(id.slice(1)), title, status, priority, team, points: Number(points) };
      }),
    );
  }

  async search(query) {
    await this.list.locator('input').fill(query);
    return numbersIn(await this.list.locator('header p').textContent())[0];
  }

  /** Whether the middle of an element is on the screen, and not scrolled away or covered. */
  isInSight(locator) {
    return locator.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    });
  }

  scrollToEnd(region) {
    return region.locator('.windowed').evaluate((frame) => frame.scrollTo(0, frame.scrollHeight));
  }

  /** Types a title, and stays in the field. */
  async type(id, title) {
    await this.tile(id).click();
    await this.editor.locator('input').selectText();
    await this.page.keyboard.type(title);
  }

  async rename(id, title) {
    await this.type(id, title);
    await this.keys('Enter');
  }

  async choose(id, label, option) {
    await this.tile(id).click();
    await this.editor.getByLabel(label).selectOption(String(option));
  }

  /** Moves a card by keys, such as `'Right', 'Down'`. */
  async nudge(id, ...arrows) {
    await this.tile(id).click();
    await this.keys(...arrows.map((arrow) => `Shift+Arrow${arrow}`));
  }

  dragAbove(id, other) {
    return this.tile(id).dragTo(this.tile(other), { targetPosition: { x: 40, y: 8 } });
  }

  /** The entries under "Edit times", newest first. */
  timings() {
    return this.region('Edit times').locator('li').allTextContents();
  }

  /** The bytes stored and sent since the last call. */
  traffic() {
    return this.page.evaluate(() => {
      const { stored, sent } = window.probe;
      Object.assign(window.probe, { stored: 0, sent: 0 });
      return { stored, sent };
    });
  }

  /** Puts `[key, value]` pairs in a store of IndexedDB, which it makes if the database is new. */
  putInStorage(database, store, entries) {
    return this.page.evaluate(
      async ([database, store, entries]) => {
        const opening = indexedDB.open(database);
        opening.onupgradeneeded = () => opening.result.createObjectStore(store);
        await new Promise((resolve) => (opening.onsuccess = resolve));
        const transaction = opening.result.transaction(store, 'readwrite');
        for (const [key, value] of entries) transaction.objectStore(store).put(value, key);
        await new Promise((resolve) => (transaction.oncomplete = resolve));
        opening.result.close();
      },
      [database, store, entries],
    );
  }

  setStorageFull(isFull) {
    return this.page.evaluate((isFull) => void (window.probe.isFull = isFull), isFull);
  }
}
