import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { findEngine } from '../../scripts/find-engine.js';
import { REPORT_PREFIX } from '../harness/hosts/process.js';
import type { EngineName } from '../harness/suite.js';
import { openBrowser } from './browser.js';
import type { Engine } from './engine.js';
import type { Options } from './options.js';
import { inBench } from './paths.js';

const THIS_NODE = { path: process.execPath, args: ['--expose-gc'], version: process.version };

export async function openEngine(name: EngineName, options: Options): Promise<Engine> {
  const { path, args, version } = name === 'node' ? THIS_NODE : findEngine(name);
  if (name === 'chromium') return { name, version, ...(await openBrowser(path, options)) };
  return {
    name,
    version,
    async launch(file, job, report) {
      const child = spawn(path, [...args, ...options.flags, file, JSON.stringify(job)], {
        cwd: inBench(),
        stdio: ['pipe', 'pipe', 'inherit'],
      });
      createInterface(child.stdout).on('line', async (line) => {
        if (!line.startsWith(REPORT_PREFIX)) return console.log(line);
        await report(JSON.parse(line.slice(REPORT_PREFIX.length)));
        if (child.stdin.writable) child.stdin.write('\n');
      });
      const [status, signal] = await once(child, 'close');
      if (status !== 0) throw new Error(`the process ended with ${signal ?? `status ${status}`}`);
    },
  };
}
