import { join } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { shared } from '../../vitest.config.ts';
import { findEngine } from '../find-engine.js';
import { root } from '../project.js';
import { libraryTests, needsNode } from './test-files.js';

export default defineConfig({
  // The tests must get the Vitest that runs them, which is this folder's.
  resolve: { ...shared.resolve, dedupe: ['vitest'] },
  server: { fs: { allow: [root] } },
  define: { 'process.env.SEED': JSON.stringify(process.env.SEED) ?? 'undefined' },
  test: {
    ...shared.test,
    include: libraryTests.filter((file) => !needsNode(file)),
    setupFiles: shared.test.setupFiles.map((file) => join(root, file)),
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: playwright({ launchOptions: { executablePath: findEngine('chromium').path } }),
      instances: [{ browser: 'chromium' }],
    },
  },
});
