// Checks the package as it would be published: its manifest, and how its types resolve.
import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBuilt, root } from './project.js';

const run = (command) => execSync(command, { cwd: root, stdio: 'inherit' });

ensureBuilt();
const folder = mkdtempSync(join(tmpdir(), 'equimap-pack-'));
try {
  run(`npm pack --silent --ignore-scripts --pack-destination "${folder}"`);
  const tarball = `"${join(folder, readdirSync(folder)[0])}"`;
  run(`npx publint run --strict ${tarball}`);
  run(`npx attw ${tarball} --format table-flipped --exclude-entrypoints vitest`);
  // Vitest itself cannot be required, so neither can the entry point that imports it.
  run(`npx attw ${tarball} --format table-flipped --entrypoints vitest --profile esm-only`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
