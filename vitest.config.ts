import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const local = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const ALL = 'test/**/*.test.{js,ts}';
const LONG = 'test/**/*.long.test.{js,ts}';
/** These test the built package: its files, its declarations and the samples of its docs. */
const PACKAGE = 'test/{package,types,docs}/*.test.{js,ts}';

/** What a test file cannot undo: adding to `expect`, replacing a module, or generating code. */
const LASTING =
  /['"]equimap\/(vitest|jit)['"]|expect\.(extend|add)|vi\.(mock|doMock|resetModules)\(/;

const isolated = readdirSync(local('test'), { recursive: true, encoding: 'utf8' })
  .map((file) => `test/${file.replaceAll('\\', '/')}`)
  .filter((file) => /\.test\.[jt]s$/.test(file) && LASTING.test(readFileSync(local(file), 'utf8')));

/** What the tests need on any engine. */
export const shared = {
  resolve: {
    alias: [
      { find: /^equimap$/, replacement: local('src/index.ts') },
      { find: /^equimap\/(\w+)$/, replacement: local('src/$1.ts') },
    ],
  },
  test: {
    setupFiles: ['test/support/seed.js', 'test/support/restore.js'],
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
      // These share their workers, as loading the library for each file takes as long as the tests.
      {
        extends: true,
        test: {
          name: 'unit',
          include: [ALL],
          exclude: [LONG, PACKAGE, ...isolated],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: isolated, exclude: [LONG, PACKAGE] } },
      // The unit tests again, with every shape of key and every strategy compiled at first sight.
      {
        extends: true,
        test: {
          name: 'jit',
          include: [ALL],
          exclude: [LONG, PACKAGE, ...isolated],
          isolate: false,
          setupFiles: ['test/support/jit.js'],
        },
      },
      // The longest takes a minute on a slow machine, and the limit is only there to end a hang.
      { extends: true, test: { name: 'long', include: [LONG], testTimeout: 300_000 } },
      // One at a time, or each would start a build of its own.
      { extends: true, test: { name: 'package', include: [PACKAGE], fileParallelism: false } },
    ],
  },
});
