// Usage: node scripts/sub-package.js <folder> <script> [arguments for the script]
// Installs the folder's own dependencies, with the library built, and runs one of its npm scripts.
import { ensureInstalled, npm } from './npm.js';

const [folder, script, ...rest] = process.argv.slice(2);

ensureInstalled(folder);
npm(folder, 'run', '--silent', script, '--', ...rest);
