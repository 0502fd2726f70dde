import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['*.test.{js,ts}'],
    // Node loads the built package, as it does for users; Vite would transform a linked one.
    server: { deps: { external: [/\/dist\/node\/(?!vitest\.js)/] } },
    testTimeout: 60_000,
    hookTimeout: 300_000,
  },
});
