// Copies the working results to bench/results, and rewrites the docs from there.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { engineNames } from '../../scripts/find-engine.js';
import { disagreements, loadResults, saveResults } from '../results.js';
import { charts } from './charts.js';
import { ceilingTable, engineTable, lostTable, suiteTable, targetTable } from './tables.js';

const docs = (file) => fileURLToPath(new URL(`../../docs/${file}`, import.meta.url));

const GENERATED = /(<!-- begin (\w+) -->).*?(<!-- end \2 -->)/gs;

function promote(name) {
  const results = loadResults(`out/${name}.json`);
  if (!results) return loadResults(`results/${name}.json`);
  const [row] = disagreements(results.cells);
  if (row) throw new Error(`Not publishing, because answers differ in ${row}`);
  saveResults(`results/${name}.json`, results);
  return results;
}

function describeSetup({ machine, engine, date, versions }) {
  const packages = Object.entries(versions).map(([name, version]) => `\`${name}\` ${version}`);
  return `Measured on ${date} with ${engine} on ${machine}.\n\nVersions: ${packages.join(', ')}.`;
}

export async function publish() {
  const results = promote('node');
  if (!results) throw new Error('There are no results to publish. Run without --quick first.');
  const { cells } = results;
  const engines = ['node', ...engineNames].map((name) => [name, promote(`${name}-quick`)]);

  const blocks = {
    setup: describeSetup(results),
    targets: targetTable(cells),
    lost: lostTable(cells),
    ceiling_means: ceilingTable(cells),
    engines: engineTable(engines.filter(([, run]) => run)),
  };
  for (const [name, svg] of Object.entries(charts(cells))) {
    writeFileSync(docs(`bench-${name}.svg`), svg);
    blocks[`${name}_chart`] = `![${svg.match(/<title>(.*?)</)[1]}](bench-${name}.svg)`;
  }

  const filepath = docs('performance.md');
  const page = readFileSync(filepath, 'utf8').replace(
    GENERATED,
    (_, begin, name, end) => `${begin}\n\n${blocks[name] ?? suiteTable(cells, name)}\n\n${end}`,
  );
  const { format, resolveConfig } = await import('prettier');
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
  console.log('Rewrote docs/performance.md and its charts.');
}
