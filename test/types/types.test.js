import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt, root } from '../../scripts/project.js';
import { compile, typeTests } from './compiler.js';

const mistake = join(root, 'test/types/mistake.ts');
let declarations;
let errorsIn;

beforeAll(() => {
  ensureBuilt();
  declarations = readdirSync(join(root, 'dist/node'))
    .filter((file) => /\.d\.c?ts$/.test(file))
    .map((file) => join(root, 'dist/node', file));
  const text = `import { ValueMap } from 'equimap'; ValueMap.empty<string, number>().set('a', 'b');`;
  errorsIn = compile([...typeTests, ...declarations, mistake], new Map([[mistake, text]]));
}, 180_000);

test('the built declarations compile without skipLibCheck', () => {
  expect(declarations.flatMap((file) => errorsIn(file))).toEqual([]);
});

test('a value of the wrong type is a compile error', () => {
  expect(errorsIn(mistake)).toEqual([expect.stringContaining('TS2345')]);
});

for (const file of typeTests) {
  test(`${basename(file)} holds against the built declarations`, () => {
    expect(errorsIn(file)).toEqual([]);
  });
}
