import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

const ALL = 'test/**/*.test.{js,ts}';
const LONG = 'test/**/*.long.test.{js,ts}';
/** These test the built package: its files, its declarations and the samples of its docs. */
const PACKAGE = 'test/{package,types,docs}/*.test.{js,ts}';

/** What the tests need on any engine. */
export const shared = {
  resolve: {
    alias: [
      { find: /^equimap$/, replacement: source('index.ts') },
      { find: /^equimap\/(\w+)$/, replacement: source('$1.ts') },
    ],
  },
  test: {
    setupFiles: ['test/support/seed.js'],
    execArgv: ['--expose-gc'],
    testTimeout: 60_000,
  },
};

export default defineConfig({
  resolve: shared.resolve,
  test: {
    ...shared.test,
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'unit', include: [ALL], exclude: [LONG, PACKAGE] } },
      { extends: true, test: { name: 'long', include: [LONG] } },
      // One at a time, or each would start a build of its own.
      { extends: true, test: { name: 'package', include: [PACKAGE], fileParallelism: false } },
    ],
  },
});
