import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { root } from '../scripts/project.js';
import { allSamples, extractSamples } from '../test/docs/samples.js';
import { launchChromium } from './support/editor-page.js';
import { serveExample } from './support/example.js';
import { SitePage } from './support/site-page.js';

let server, browser, site;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serveExample('site');
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

describe.each([
  { screen: 'a desktop', viewport: { width: 1280, height: 800 } },
  { screen: 'a phone', viewport: { width: 360, height: 740 }, hasTouch: true },
])('on $screen', ({ screen: _, ...device }) => {
  beforeEach(async () => {
    site = await SitePage.open(browser, server.resolvedUrls.local[0], device);
  });

  afterEach(async () => {
    await site.page.context().close();
    expect(site.problems).toEqual([]);
  });

  test('the first page is the README, with its chart and links to the guides', async () => {
    const chart = site.page.getByRole('img', { name: /Speed/ });
    await chart.evaluate((image) => image.decode());
    expect((await chart.boundingBox()).width).toBeLessThanOrEqual(device.viewport.width);
    await site.main.getByRole('link', { name: 'Getting started' }).first().click();
    await site.heading('Getting started').waitFor();
  });

  test("a link to a folder's README opens it, and a link to source shows its path", async () => {
    await site.main.getByRole('link', { name: 'API reference' }).click();
    await site.main.getByRole('link', { name: 'equimap/sorted' }).waitFor();
    await site.goto('CONTRIBUTING.html');
    await site.main.getByTitle('In the repository: test/support/kinds.js').waitFor();
  });

  test.each([
    ['coming from immer', /guides\/migrating/],
    ['symmetricDifference', /api\/equimap/],
  ])('a search for "%s" leads to its page', async (query, page) => {
    await site.page.getByRole('button', { name: 'Search' }).click();
    await site.page.getByRole('searchbox').fill(query);
    await site.page.getByRole('option').first().getByRole('link').click();
    await site.page.waitForURL(page);
  });

  test('pages with wide tables, charts and code fit the screen', async () => {
    for (const path of ['docs/reference/keys.html', 'docs/performance.html', 'playground.html']) {
      await site.goto(path);
      const width = await site.page.evaluate(() => document.documentElement.scrollWidth);
      expect(width, path).toBeLessThanOrEqual(device.viewport.width);
    }
  });

  describe('the playground', () => {
    beforeEach(() => site.goto('playground.html'));

    test('runs each of its samples', async () => {
      const outputs = [];
      for (const label of await site.samples.getByRole('option').allTextContents()) {
        await site.samples.selectOption({ label });
        await site.run('Finished');
        outputs.push(await site.output.innerText());
      }
      expect(outputs).toEqual([
        expect.stringMatching(/before: ValueMap.*'Ann'.*after: ValueMap.*'Bo'/s),
        expect.stringContaining('by email: 2'),
        expect.stringContaining('total: 50009 cells read: 1'),
        expect.stringContaining("'year' => '2030'"),
      ]);
    });

    test("runs the README's sample, and what a reader adds to it", async () => {
      const [{ code }] = extractSamples(readFileSync(join(root, 'README.md'), 'utf8'));
      await site.write(`${code}console.log(await Promise.resolve(after.size));`);
      await site.run('Finished');
      expect(await site.output.innerText()).toBe('1');
    });

    test('shows an error as text', async () => {
      for (const [code, message] of [
        ['\nthrow new Error("<b>bold</b>")', 'Line 2: Error: <b>bold</b>'],
        ['const = 1', 'SyntaxError'],
        ['throw null', 'Uncaught null'],
        ['import "react"', 'The playground has no "react"'],
        ['import assert from "node:assert/strict"; assert.equal(1, 2)', 'AssertionError'],
      ]) {
        await site.write(code);
        await site.run('Failed');
        expect(await site.output.innerText()).toContain(message);
      }
    });

    test('shows errors that come after the last line', async () => {
      await site.write(
        'setTimeout(() => { throw new Error("timer") }); Promise.reject(new Error("promise"))',
      );
      await site.run('Finished');
      await site.output.getByText('Error: timer').waitFor();
      await site.output.getByText('Error: promise').waitFor();
    });

    test('stops an endless loop that prints, and then runs again', async () => {
      await site.write('while (true) console.log("again")');
      await site.run('Running');
      await site.output.getByText('Only the first 500 messages').waitFor();
      await site.page.getByRole('button', { name: 'Stop' }).click();
      await expect.poll(() => site.page.workers(), { timeout: 30_000 }).toEqual([]);

      await site.write('console.log("fresh")');
      await site.run('Finished');
      expect(await site.output.innerText()).toBe('fresh');
    });
  });
});

test('the playground runs each sample of the guides that needs no other package', async () => {
  const reader = await SitePage.open(browser, server.resolvedUrls.local[0]);
  await reader.goto('playground.html');
  const samples = allSamples().filter(
    ({ page, packages }) => page.startsWith('docs/guides/') && packages.length === 0,
  );
  expect(samples).not.toEqual([]);
  for (const { name, code } of samples) {
    await reader.write(`${code}console.log('${name}');`);
    await reader.run(/Finished|Failed/);
    expect(await reader.output.innerText()).toBe(name);
  }
}, 180_000);

test('a desktop shows the long lines of a sample whole', async () => {
  const viewport = { width: 1280, height: 800 };
  const reader = await SitePage.open(browser, server.resolvedUrls.local[0], { viewport });
  await reader.goto('docs/guides/stores.html');
  const sample = reader.main.locator('pre').first();
  expect(await sample.evaluate((pre) => pre.scrollWidth - pre.clientWidth)).toBe(0);
});

test('the playground also runs on the server of `npm run docs`', async ({ onTestFinished }) => {
  const vitepress = pathToFileURL(join(root, 'site/node_modules/vitepress/dist/node/index.js'));
  const { createServer } = await import(vitepress);
  const live = await createServer(join(root, 'site'), { host: '127.0.0.1', port: 0 });
  onTestFinished(() => live.close());
  await live.listen();

  const reader = await SitePage.open(browser, live.resolvedUrls.local[0]);
  await reader.goto('playground.html');
  await reader.run('Finished');
  expect(await reader.output.innerText()).toMatch(/^before: ValueMap/);
  expect(reader.problems).toEqual([]);
}, 180_000);

test('the build fails on a dead link, and names each one', async ({ onTestFinished }) => {
  const page = join(root, 'docs/dead-links.md');
  const dead = ['missing.md', 'reference/keys.md#missing', '../src/missing.ts', '#missing'];
  const live = ['reference/keys.md#limits', '../src/index.ts', '../examples/board'];
  writeFileSync(page, [...dead, ...live].map((href) => `[link](${href})`).join('\n'));
  onTestFinished(() => rmSync(page));

  const build = ['scripts/sub-package.js', 'site', 'build'];
  const failure = await promisify(execFile)(process.execPath, build, { cwd: root }).catch((e) => e);
  expect(failure.code).toBe(1);
  const named = Array.from(failure.stderr.matchAll(/dead-links\.md: (\S+) leads/g), (m) => m[1]);
  expect(new Set(named)).toEqual(new Set(dead));
});
