import { chromium } from 'playwright-core';
import { expect } from 'vitest';
import { findEngine } from '../../scripts/find-engine.js';

const SIZE = 16;

export function launchChromium() {
  return chromium.launch({ executablePath: findEngine('chromium').path, args: ['--disable-quic'] });
}

/** Runs in the page. Records each cell that is drawn, without the application's help. */
function recordDrawing() {
  window.redrawn = [];
  for (const method of ['fillRect', 'clearRect']) {
    const draw = CanvasRenderingContext2D.prototype[method];
    CanvasRenderingContext2D.prototype[method] = function (x, y, width, height) {
      for (let row = y; row < y + height; row++) {
        for (let col = x; col < x + width; col++) window.redrawn.push(`${row},${col}`);
      }
      draw.call(this, x, y, width, height);
    };
  }
}

/** The example editor, as a user sees and works it. */
export class EditorPage {
  errors = [];

  constructor(page) {
    this.page = page;
    this.canvas = page.locator('canvas');
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  /** Opens the editor with empty storage. */
  static async open(browser, url) {
    const viewport = { width: 1280, height: 760 };
    const context = await browser.newContext({ viewport, deviceScaleFactor: 1.5 });
    await context.addInitScript(recordDrawing);
    const editor = new EditorPage(await context.newPage());
    await editor.page.goto(url);
    await editor.canvas.waitFor();
    return editor;
  }

  /** Another tab of the same browser. It shows no canvas while this one is open. */
  async newTab() {
    const other = new EditorPage(await this.page.context().newPage());
    await other.page.goto(this.page.url());
    return other;
  }

  saved() {
    return this.page.locator('main[data-status=saved]').waitFor();
  }

  async reload() {
    await this.saved();
    await this.page.reload();
    await this.canvas.waitFor();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Drags with a tool through cells given as `[row, col]`. */
  async stroke(tool, first, ...rest) {
    const { mouse } = this.page;
    await this.button(tool).click();
    const { x, y, width } = await this.canvas.boundingBox();
    const offset = (index) => ((index + 0.5) * width) / SIZE;
    const moveTo = ([row, col]) => mouse.move(x + offset(col), y + offset(row));
    await moveTo(first);
    await mouse.down();
    for (const cell of rest) await moveTo(cell);
    await mouse.up();
    // React gives the effects of a drag a later turn than those of a click.
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))),
    );
  }

  /** The colour of every cell, row by row. */
  async pixels() {
    const bytes = await this.canvas.evaluate((canvas) => [
      ...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data,
    ]);
    return Array.from({ length: SIZE * SIZE }, (_, i) =>
      bytes[4 * i + 3] ? `#${Buffer.from(bytes.slice(4 * i, 4 * i + 3)).toString('hex')}` : 'none',
    );
  }

  /** The cells drawn since the last call. */
  redrawn() {
    return this.page.evaluate(() => window.redrawn.splice(0).sort());
  }

  /** How many nodes of each sort the diagram has. */
  async nodes() {
    const count = (owner) => this.page.locator(`.node.${owner}`).count();
    return {
      shared: await count('shared'),
      before: await count('before'),
      after: await count('after'),
    };
  }

  async expectStep(step, of) {
    await expect
      .poll(() => this.page.locator('output').textContent())
      .toBe(`Step ${step} of ${of}`);
  }
}
