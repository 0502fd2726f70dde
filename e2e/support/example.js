import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { findEngine } from '../../scripts/find-engine.js';
import { root } from '../../scripts/project.js';

// Checked on import, so that with no browser a file of tests fails once, and before any build.
findEngine('chromium');

/** Builds an example with its own Vite, and serves it on a free port. */
export async function serveExample(folder) {
  const build = ['scripts/sub-package.js', folder, 'build'];
  const env = { ...process.env, NODE_ENV: undefined };
  await promisify(execFile)(process.execPath, build, { cwd: root, env }).catch((error) => {
    throw new Error(`${folder} did not build.\n${error.stdout}${error.stderr}`);
  });
  const vite = await import(
    pathToFileURL(join(root, folder, 'node_modules/vite/dist/node/index.js'))
  );
  return vite.preview({
    root: join(root, folder),
    configFile: false,
    preview: { host: '127.0.0.1', port: 0 },
  });
}
