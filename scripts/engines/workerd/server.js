import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { bundle } from '../bundle.js';

const workerd = createRequire(import.meta.url)('workerd');

/** The first has no `WeakRef`, and its listeners get another `this`. */
export const COMPATIBILITY_DATES = ['2024-11-01', workerd.compatibilityDate];

// A worker's requests go to the service "internet", which here may reach nothing.
const configFor = (date) => `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")],
      compatibilityDate = "${date}",
    )),
    (name = "internet", network = (allow = [])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

/** Serves a module as a worker on a free port of loopback. It gets `/name`, and answers in JSON. */
export async function serveWorker(contents, date) {
  const code = await bundle(contents, { format: 'esm', conditions: ['workerd', 'worker'] });
  const folder = mkdtempSync(join(tmpdir(), 'equimap-workerd-'));
  writeFileSync(join(folder, 'worker.js'), code);
  writeFileSync(join(folder, 'config.capnp'), configFor(date));
  const server = spawn(workerd.default, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const closed = once(server, 'close').then(() => rmSync(folder, { recursive: true }));
  const [line] = await Promise.race([
    once(createInterface(server.stdio[3]), 'line'),
    closed.then(() => Promise.reject(new Error(`workerd did not start:\n${log}`))),
  ]);
  const { port } = JSON.parse(line);
  return {
    log: () => log,
    async request(name) {
      const response = await fetch(`http://127.0.0.1:${port}/${name}`);
      if (!response.ok) throw new Error(`/${name} failed:\n${log}`);
      return response.json();
    },
    stop: () => (server.kill('SIGKILL'), closed),
  };
}
