import { existsSync, readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

// scripts/build.js runs this, and then derives the files that Node loads from its output.
const outDir = process.env.BUILD_DIR ?? 'dist';

const entryPoints = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .map((subpath) => `src/${subpath.slice('./'.length) || 'index'}.ts`)
  .filter((file) => existsSync(file));

export default defineConfig([
  {
    // One module for each source file, so that a bundler drops whole the files that go unused.
    entry: ['src/**/*.ts', '!src/**/*.d.ts'],
    bundle: false,
    format: 'esm',
    target: 'es2022',
    platform: 'neutral',
    outDir: `${outDir}/esm`,
  },
  {
    // CommonJS declarations, because an ES module can re-export those and the reverse is an error.
    entry: entryPoints,
    format: 'cjs',
    // Type errors are for `npm run typecheck` to report.
    dts: { only: true, compilerOptions: { noCheck: true } },
    outDir: `${outDir}/node`,
  },
]);
