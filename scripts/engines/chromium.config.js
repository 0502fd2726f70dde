import { join } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';
import { findEngine } from '../find-engine.js';
import { root } from '../project.js';
import { libraryTests, needsNode } from './test-files.js';

export default defineConfig({
  // The tests must get the Vitest that runs them, which is this folder's.
  resolve: { ...base.resolve, dedupe: ['vitest'] },
  server: { fs: { allow: [root] } },
  define: { 'process.env.SEED': JSON.stringify(process.env.SEED) ?? 'undefined' },
  test: {
    ...base.test,
    include: libraryTests.filter((file) => !needsNode(file)),
    setupFiles: base.test.setupFiles.map((file) => join(root, file)),
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: playwright({ launchOptions: { executablePath: findEngine('chromium').path } }),
      instances: [{ browser: 'chromium' }],
    },
  },
});
