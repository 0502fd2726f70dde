import { beforeAll, describe, expect, test } from 'vitest';
import { ensureBuilt } from '../../scripts/project.js';
import { allSamples, extractSamples, runSample, typeCheckSamples } from './samples.js';

// The others run from e2e/, where their packages are installed.
const samples = allSamples().filter(({ packages }) => packages.length === 0);

const illTyped = { name: 'page.md:7', line: 7, code: `const count: number = 'one';` };
let errorsIn;

beforeAll(() => {
  ensureBuilt();
  errorsIn = typeCheckSamples([...samples, illTyped]);
}, 180_000);

for (const sample of samples) {
  test(`${sample.name} compiles and runs`, async () => {
    expect(errorsIn(sample)).toEqual([]);
    await runSample(sample);
  });
}

describe('the sample runner', () => {
  test('finds the ts blocks and their third-party imports', () => {
    const code = `import 'equimap/equiv';\nimport 'node:assert';\nimport 'vue';\n`;
    const page = '# Title\n```sh\nnpm test\n```\n```ts\n' + code + '```\n';
    expect(extractSamples(page)).toEqual([{ line: 6, code, packages: ['vue'] }]);
  });

  test('reports a type error at its line in the page', () => {
    expect(errorsIn(illTyped)).toEqual([expect.stringContaining('(7,7): error TS2322')]);
  });

  test('fails a sample whose assertion fails', async () => {
    const code = `import assert from 'node:assert/strict'; assert.equal(1, 2);`;
    await expect(runSample({ code })).rejects.toThrow('AssertionError');
  });
});
