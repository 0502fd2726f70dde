import { defineConfig } from 'vitest/config';
import { HOSTS } from './hosts.js';

export default defineConfig({
  test: {
    projects: Object.keys(HOSTS).map((engine) => ({
      test: {
        name: engine,
        include: ['entry-points.test.js', `${engine}/*.test.js`],
        provide: { engine },
        // Babel takes the whole library in the first test, which is a minute on a busy machine.
        testTimeout: 300_000,
      },
    })),
  },
});
