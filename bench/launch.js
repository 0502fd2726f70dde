// Starts each job in a process of its own, so that no library warms up or slows down another.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { findEngine } from '../scripts/find-engine.js';

const folder = fileURLToPath(new URL('.', import.meta.url));

export function engineOf(name) {
  if (name !== 'node') return findEngine(name);
  return { name, path: process.execPath, args: ['--expose-gc'], version: process.version };
}

async function launchProcess(engine, flags, job, report) {
  const child = spawn(engine.path, [...engine.args, ...flags, 'worker.js', JSON.stringify(job)], {
    cwd: folder,
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  createInterface(child.stdout).on('line', async (line) => {
    if (!line.startsWith('{"suite"')) return console.log(line);
    await report(JSON.parse(line));
    child.stdin.write('\n');
  });
  const [status, signal] = await once(child, 'close');
  if (status !== 0) throw new Error(`the process ended with ${signal ?? `status ${status}`}`);
}

async function servePage() {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: ['page.js'],
    absWorkingDir: folder,
    bundle: true,
    format: 'esm',
    external: ['node:fs'],
    write: false,
  });
  const pages = {
    '/': ['text/html', '<!doctype html><title>equimap benchmark</title>'],
    '/page.js': ['text/javascript', outputFiles[0].text],
  };
  const server = createServer(async ({ url }, response) => {
    const { pathname } = new URL(url, 'http://localhost');
    const readData = () => readFile(folder + pathname).catch(() => null);
    const [type, body] = pages[pathname] ?? ['application/json', await readData()];
    // An isolated page gets a finer clock.
    response.writeHead(body ? 200 : 404, {
      'content-type': type,
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

let address;

async function launchBrowser(engine, flags, job, report) {
  const { chromium } = await import('playwright-core');
  address ??= await servePage();
  const args = [
    `--js-flags=${['--expose-gc', ...flags].join(' ')}`,
    '--enable-precise-memory-info',
  ];
  const browser = await chromium.launch({ executablePath: engine.path, args });
  try {
    const page = await browser.newPage();
    await page.exposeFunction('report', report);
    await page.goto(address);
    await page.evaluate(async (job) => (await import('/page.js')).run(job), job);
  } finally {
    await browser.close();
  }
}

/**
 * Runs jobs side by side, one at a time: each gives way after every figure that it reports. So all
 * measure a cell within moments of each other, and a slow spell of the machine falls on them alike.
 * Resolves to a message for each job that failed.
 */
export async function launchInTurns(engine, flags, jobs, report) {
  const launch = engine.name === 'chromium' ? launchBrowser : launchProcess;
  let queue = Promise.resolve();
  /** Resolves, once all earlier turns have ended, to the function that ends this one. */
  const takeTurn = () => new Promise((begin) => (queue = queue.then(() => new Promise(begin))));

  const failures = [];
  async function run(job) {
    let endTurn = await takeTurn();
    await launch(engine, flags, job, async (cell) => {
      report(cell);
      endTurn();
      endTurn = await takeTurn();
    }).catch(({ message }) => {
      failures.push(`${job.suite} ${job.library} ${job.keys} failed: ${message}`);
    });
    endTurn();
  }
  await Promise.all(jobs.map(run));
  return failures;
}
