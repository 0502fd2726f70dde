// Bundles a job as an application would be: one library, in one scope, for production.
import { build, type Plugin } from 'esbuild';
import type { Job } from '../harness/protocol.js';
import type { EngineName } from '../harness/suite.js';
import { checkOut } from './commits.js';
import { inBench, inProject } from './paths.js';
import type { NamedSuite } from './suites.js';

/** For the CommonJS packages that load Node's own modules. */
const DEFINE_REQUIRE = `import { createRequire as createNodeRequire } from 'node:module';
const require = createNodeRequire(import.meta.url);`;

const equimapFrom = (resolveDir: string): Plugin => ({
  name: 'equimap',
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^equimap(\/|$)/ }, ({ path, kind }) =>
      resolve(`./src/${path.split('/')[1] ?? 'index'}.ts`, { resolveDir, kind }),
    );
  },
});

/** Resolves to the bundle's file. */
export async function bundle(suite: NamedSuite, { library, commit }: Job, engine: EngineName) {
  const [adapter, name = 'default'] = suite.libraries[library.split('@')[0]].split('#');
  const platform = engine === 'chromium' ? 'browser' : 'node';
  const outfile = inBench('out/bundles', `${suite.name}-${library}-${platform}.mjs`);
  const contents = `
    import { runJob } from '../../harness/job.ts';
    import suite from './suite.ts';
    import { ${name} as library } from ${JSON.stringify(adapter)};
    await runJob(suite, library);`;
  await build({
    stdin: { contents, resolveDir: inBench('suites', suite.name) },
    outfile,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // All of minifying that bears on speed. Names stay, for profiles.
    minifySyntax: true,
    platform,
    ...(platform === 'node' && { mainFields: ['module', 'main'], banner: { js: DEFINE_REQUIRE } }),
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [equimapFrom(commit ? checkOut(commit) : inProject())],
    logLevel: 'silent',
    logOverride: { 'import-is-undefined': 'error' },
  });
  return outfile;
}
