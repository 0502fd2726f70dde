// Keeps the table of globals in docs/reference/platforms.md true.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { entryPoints, root } from '../../scripts/project.js';

/** These are for one platform each. */
const portable = entryPoints.filter((name) => name !== 'node' && name !== 'vitest');

/** The globals beyond ES2023 that some code names, bare or as a field of `globalThis`. */
function globalsIn(code) {
  const problems = new Linter().verify(code, {
    // ESLint counts Intl as part of the language, but it is a standard of its own.
    languageOptions: { ecmaVersion: 2023, globals: { Intl: 'off' } },
    rules: { 'no-undef': ['error', { typeof: true }] },
  });
  const bare = problems.map(
    ({ message }) => /^'(\w+)' is not defined/.exec(message)?.[1] ?? message,
  );
  const fields = [...code.matchAll(/globalThis\??\.(\w+)|\{([^{}]+)\} = globalThis/g)].flatMap(
    ([, field, pattern]) => field ?? pattern.split(',').map((part) => /\w+/.exec(part)[0]),
  );
  return [...new Set([...bare, ...fields])].sort();
}

/** What is left of an entry point once all that it does not use has been dropped. */
async function codeOf(entry) {
  const { outputFiles } = await build({
    entryPoints: [join(root, `src/${entry}.ts`)],
    bundle: true,
    format: 'esm',
    target: 'es2023',
    packages: 'external',
    write: false,
  });
  return outputFiles[0].text;
}

/** The globals in the first column of each row whose second names an entry point, or all. */
function statedFor(entry) {
  const page = readFileSync(join(root, 'docs/reference/platforms.md'), 'utf8');
  const table = page.split(/^## /m).find((section) => section.startsWith('Globals'));
  const names = (cell) => [...cell.matchAll(/`(\w+)`/g)].map(([, name]) => name);
  const stated = [...table.matchAll(/^\|(.+?)\|(.+?)\|/gm)]
    .filter(([, , entries]) => entries.trim() === 'all' || names(entries).includes(entry))
    .flatMap(([, globals]) => names(globals));
  return [...new Set(stated)].sort();
}

test('a global is found however it is read', () => {
  const code = `typeof a; globalThis.b; const { c, d: e } = globalThis; new Intl.Collator(Map, e);`;
  expect(globalsIn(code)).toEqual(['Intl', 'a', 'b', 'c', 'd']);
});

test.each(portable)('the table has just the globals that %s uses', async (entry) => {
  expect(statedFor(entry)).toEqual(globalsIn(await codeOf(entry)));
});
