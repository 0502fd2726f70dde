import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['*.test.{js,ts}'],
    // Node loads the built package, as it does for users; Vite would transform a linked one.
    server: { deps: { external: [/\/dist\/node\/(?!vitest\.js)/] } },
    // Installing the example rebuilds the package, which no other file may be loading just then.
    fileParallelism: false,
    testTimeout: 60_000,
    hookTimeout: 300_000,
  },
});
