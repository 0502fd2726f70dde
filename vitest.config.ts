import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^equimap$/, replacement: source('index.ts') },
      { find: /^equimap\/(\w+)$/, replacement: source('$1.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['**/node_modules/**'],
    setupFiles: ['test/support/seed.js'],
    execArgv: ['--expose-gc'],
    testTimeout: 60_000,
  },
});
