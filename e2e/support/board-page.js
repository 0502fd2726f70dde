import { expect } from 'vitest';

export const STATUSES = ['Backlog', 'Doing', 'Review', 'Done'];

/**
 * Runs in the page. Without the application's help, it counts the characters that are stored and
 * sent, and can hold back the tab's messages or fill its storage.
 */
function instrument() {
  const probe = (window.probe = { stored: 0, sent: 0, held: undefined, isFull: false });
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (text, key) {
    if (probe.isFull) throw new DOMException('The storage is full.', 'QuotaExceededError');
    probe.stored += text.length;
    return put.call(this, text, key);
  };
  const { postMessage } = BroadcastChannel.prototype;
  BroadcastChannel.prototype.postMessage = function (text) {
    probe.sent += text.length;
    if (probe.held) probe.held.push(() => postMessage.call(this, text));
    else postMessage.call(this, text);
  };
}

/** A browser profile with empty storage. Its tabs put their errors in `errors`. */
export async function newProfile(browser, errors) {
  const viewport = { width: 1440, height: 860 };
  const context = await browser.newContext({ viewport });
  context.setDefaultTimeout(15_000);
  context.on('weberror', (error) => errors.push(error.error().message));
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await context.addInitScript(instrument);
  return context;
}

export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 20 });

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

  /** Waits until the cards show, and every edit is saved or with the tab that saves. */
  async settled() {
    await this.page.waitForFunction(
      () => /^(Saved|In step)/.test(document.querySelector('output')?.textContent),
      undefined,
      { polling: 10 },
    );
  }

  async press(name) {
    // A click waits for frames, which a tab in the background draws slowly.
    await this.page.bringToFront();
    await this.page.getByRole('button', { name, exact: true }).click();
  }

  tile(id) {
    return this.page.locator('.tile', { has: this.page.getByText(`#${id}`, { exact: true }) });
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

  scrollToEnd(region) {
    return region.locator('.windowed').evaluate((frame) => frame.scrollTo(0, frame.scrollHeight));
  }

  async rename(id, title) {
    await this.tile(id).focus();
    await this.editor.locator('input').fill(title);
    await this.page.keyboard.press('Enter');
  }

  async choose(id, label, option) {
    await this.tile(id).focus();
    await this.editor.getByLabel(label).selectOption(String(option));
  }

  /** Moves a card by keys, such as `'Right', 'Down'`. */
  async nudge(id, ...arrows) {
    await this.tile(id).focus();
    for (const arrow of arrows) await this.page.keyboard.press(`Shift+Arrow${arrow}`);
  }

  dragAbove(id, other) {
    return this.tile(id).dragTo(this.tile(other), { targetPosition: { x: 40, y: 8 } });
  }

  /** The entries under "Edit times", newest first. */
  timings() {
    return this.region('Edit times').locator('li').allTextContents();
  }

  /** The characters stored and sent since the last call. */
  traffic() {
    return this.page.evaluate(() => {
      const { stored, sent } = window.probe;
      Object.assign(window.probe, { stored: 0, sent: 0 });
      return { stored, sent };
    });
  }

  holdMessages() {
    return this.page.evaluate(() => void (window.probe.held = []));
  }

  releaseMessages() {
    return this.page.evaluate(() => {
      for (const send of window.probe.held) send();
      window.probe.held = undefined;
    });
  }

  setStorageFull(isFull) {
    return this.page.evaluate((isFull) => void (window.probe.isFull = isFull), isFull);
  }
}
