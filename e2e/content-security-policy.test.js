// equimap in Chromium, on a page whose policy forbids generated code.

import { once } from 'node:events';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bundle } from '../scripts/bundle.js';
import { findEngine } from '../scripts/find-engine.js';

const { path: executablePath } = findEngine('chromium');

const STRICT = "default-src 'none'; script-src 'self'";

/** It uses its keys often enough to have them compiled. */
const PROGRAM = `
  import { ValueMap } from 'equimap';
  import { ValueCache } from 'equimap/cache';
  import * as Eq from 'equimap/equiv';
  import { enableJit } from 'equimap/jit';
  import { SortedMap } from 'equimap/sorted';

  const violations = [];
  // An inline style is blocked last, so once that is reported all else has been.
  const reported = new Promise((resolve) =>
    document.addEventListener('securitypolicyviolation', ({ blockedURI }) =>
      blockedURI === 'inline' ? resolve() : violations.push(blockedURI),
    ),
  );

  const run = async (callsEnableJit) => {
    const enabled = callsEnableJit ? [enableJit(), enableJit()] : [];
    const point = Eq.struct({ x: Eq.number, y: Eq.number });
    const entries = Array.from({ length: 5000 }, (_, x) => [{ x, y: 1 }, 1]);
    const cache = new ValueCache({ max: 5000 });
    for (const [key, value] of entries) cache.set(key, value);
    const stores = [ValueMap.from(entries), ValueMap.from(entries, point), SortedMap.from(entries, point), cache];
    const hits = stores.map((store) => entries.filter(([key]) => store.get({ ...key })).length);
    document.head.append(Object.assign(document.createElement('style'), { textContent: 'a {}' }));
    await reported;
    return { enabled, hits, violations };
  };
  // Not from the driver, whose own calls a policy does not bind.
  globalThis.result = run(location.search === '?jit');`;

let server;
let browser;

beforeAll(async () => {
  const { code } = await bundle(PROGRAM);
  server = createServer(({ url }, response) => {
    const isScript = url === '/program.js';
    response.writeHead(200, {
      'content-type': isScript ? 'text/javascript' : 'text/html',
      'content-security-policy': url.startsWith('/lax') ? `${STRICT} 'unsafe-eval'` : STRICT,
    });
    response.end(isScript ? code : '<script type="module" src="/program.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const args = ['--disable-quic', '--disable-background-networking'];
  browser = await chromium.launch({ executablePath, args });
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

async function visit(path) {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  return page.evaluate(() => globalThis.result);
}

const hits = [5000, 5000, 5000, 5000];

test('a page that never calls enableJit reports no violation', async () => {
  expect(await visit('/strict')).toEqual({ enabled: [], hits, violations: [] });
});

test('under a strict policy enableJit gives false, tries once, and all works', async () => {
  expect(await visit('/strict?jit')).toEqual({
    enabled: [false, false],
    hits,
    violations: ['eval'],
  });
});

test('where the policy allows it, enableJit gives true', async () => {
  expect(await visit('/lax?jit')).toEqual({ enabled: [true, true], hits, violations: [] });
});
