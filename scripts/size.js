// Measures a bundle that imports only ValueMap. With --files, also lists what is in it.
import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.js';
import { ensureBuilt } from './project.js';

const LIMIT_BYTES = 18_500;

ensureBuilt();
const { code, files } = await bundle(`export { ValueMap } from 'equimap';`);
const gzip = (text) => gzipSync(text, { level: 9 }).length;
const gzipped = gzip(code);
const fits = gzipped <= LIMIT_BYTES;

if (!fits || process.argv.includes('--files')) {
  console.log('Minified bytes from each file:');
  for (const { file, bytes } of files.sort((a, b) => b.bytes - a.bytes)) {
    console.log(`${String(bytes).padStart(7)}  ${file}`);
  }
}
console.log(
  `ValueMap alone: ${Buffer.byteLength(code)} B minified, ${gzipped} B gzipped, ` +
    `${fits ? 'within' : 'over'} the limit of ${LIMIT_BYTES} B`,
);
const comparing = await bundle(`export { equals } from 'equimap';`);
console.log(`Of that, the default strategy with no collection: ${gzip(comparing.code)} B gzipped`);
const compiler = files.filter(({ file }) => /\bjit\b/.test(file)).map(({ file }) => file);
if (compiler.length > 0)
  console.log(`It must hold nothing of the compiler, but has ${compiler.join(', ')}`);
if (!fits || compiler.length > 0) process.exitCode = 1;
