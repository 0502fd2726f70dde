import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import type { Engine } from './engine.js';
import type { Options } from './options.js';
import { inBench } from './paths.js';

/** An isolated page gets a finer clock. */
const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/** Serves an empty page at `/`, and the files of each folder under its name. */
async function serve(folders: Record<string, string>) {
  const server = createServer(async ({ url = '/' }, response) => {
    const send = (type: string, body: string | Buffer) =>
      response.writeHead(200, { 'content-type': type, ...ISOLATED }).end(body);
    if (url === '/') return send('text/html', '<!doctype html><title>equimap benchmark</title>');
    // Parsing the address removes every `..` from it.
    const [, name, ...path] = new URL(url, 'http://localhost').pathname.split('/');
    try {
      const type = name === 'bundles' ? 'text/javascript' : 'application/octet-stream';
      send(type, await readFile(join(folders[name], ...path)));
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

export async function openBrowser(
  executablePath: string,
  { flags, folders }: Options,
): Promise<Pick<Engine, 'launch' | 'close'>> {
  const { chromium } = await import('playwright-core');
  const bundles = inBench('out/bundles');
  const address = await serve({ ...folders, bundles, packages: inBench('node_modules') });
  const served = Object.fromEntries(Object.keys(folders).map((name) => [name, `/${name}`]));
  const args = [
    `--js-flags=${['--expose-gc', ...flags].join(' ')}`,
    '--enable-precise-memory-info',
    '--disable-background-networking',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  const browser = await chromium.launch({ executablePath, args });
  return {
    async launch(file, job, report) {
      // Each new page has a context of its own, and so a process of its own.
      const page = await browser.newPage();
      try {
        page.on('console', (message) => message.type() === 'log' && console.log(message.text()));
        await page.exposeFunction('getJob', () => ({ ...job, folders: served }));
        await page.exposeFunction('report', report);
        await page.goto(address);
        await page.evaluate(`import('/bundles/${basename(file)}').then(() => {})`);
      } finally {
        await page.close();
      }
    },
    close: () => browser.close(),
  };
}
