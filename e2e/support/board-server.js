import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { root } from '../../scripts/project.js';

const FOLDER = 'examples/board';

export async function buildBoard() {
  const build = ['scripts/sub-package.js', FOLDER, 'build'];
  const env = { ...process.env, NODE_ENV: undefined };
  await promisify(execFile)(process.execPath, build, { cwd: root, env }).catch((error) => {
    throw new Error(`${FOLDER} did not build.\n${error.stdout}${error.stderr}`);
  });
}

/** The process behind `npm run board`, on a free port and with an empty folder. */
export class BoardServer {
  folder = mkdtempSync(join(tmpdir(), 'equimap-board-'));
  url = 'http://127.0.0.1:0/';
  log = '';

  constructor(cards) {
    this.cards = cards;
  }

  /** A second start takes the port of the first. */
  async start() {
    const { hostname, port } = new URL(this.url);
    const args = ['preview', '--host', hostname, '--port', port, '--strictPort'];
    this.process = spawn(process.execPath, ['node_modules/vite/bin/vite.js', ...args], {
      cwd: join(root, FOLDER),
      env: { ...process.env, BOARD_FOLDER: this.folder, BOARD_CARDS: this.cards },
    });
    this.ended = once(this.process, 'close');
    this.log = '';
    this.url = await new Promise((resolve, reject) => {
      const read = (text) => {
        this.log += stripVTControlCharacters(String(text));
        // Not just any address: if a board is already running, Vite's refusal names that one.
        const address = /Local: +(http:\S+\/)\s/.exec(this.log);
        if (address) resolve(address[1]);
      };
      this.process.stdout.on('data', read);
      this.process.stderr.on('data', read);
      this.ended.then(() => reject(new Error(`The board's server ended.\n${this.log}`)));
    });
    return this;
  }

  /** Stops it as Ctrl+C does. */
  async stop() {
    this.process.kill('SIGINT');
    await this.ended;
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true });
  }
}
