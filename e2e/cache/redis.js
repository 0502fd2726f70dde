import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { promisify } from 'node:util';
import { onPath } from '../../scripts/find-engine.js';

// Checked on import, so that a file of tests fails once and not in each of them.
if (onPath('redis-server').length === 0) {
  throw new Error('Found no Redis. Install it with `sudo apt-get install redis-server`.');
}

export async function freePort() {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address();
  await new Promise((resolve) => listener.close(resolve));
  return port;
}

/** Starts a Redis of the test's own on loopback, which saves nothing. */
export async function startRedis(port, settings = []) {
  port ??= await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...settings];
  const server = spawn('redis-server', args, {
    cwd: tmpdir(),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = new Promise((resolve) => server.on('exit', resolve));
  await new Promise((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (text) => (log += text).includes('Ready to accept') && resolve());
    server.on('error', reject);
    exited.then(() => reject(new Error(`redis-server did not start:\n${log}`)));
  });
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    /** Runs one command, and gives the lines of its answer. */
    async run(...command) {
      const args = ['-h', '127.0.0.1', '-p', port, ...command].map(String);
      return (await promisify(execFile)('redis-cli', args)).stdout.trim().split('\n');
    },
    /** Keeps its connections open, and answers nothing. */
    freeze: () => server.kill('SIGSTOP'),
    thaw: () => server.kill('SIGCONT'),
    stop: () => (server.kill('SIGKILL'), exited),
  };
}
