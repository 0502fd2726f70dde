import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { allSamples, typeCheckSamples } from '../test/docs/samples.js';
import { folder, run } from './support/run-sample.js';

// The others run from test/docs.
const samples = allSamples().filter(({ packages }) => packages.length > 0);
const isStoreRecipe = ({ page }) => page.endsWith('/stores.md');
// Redux Toolkit gives this warning of three lines when the machine is busy.
const SLOW_CHECK = /^\w+Middleware took \d+ms.*\n.*\n.*\n/gm;
let errorsIn;

beforeAll(() => {
  errorsIn = typeCheckSamples(samples, folder);
});

for (const sample of samples) {
  test(`${sample.name} compiles and runs`, async () => {
    expect(errorsIn(sample)).toEqual([]);
    const { stderr } = await run(sample);
    // The stores' development checks warn, and do not throw.
    if (isStoreRecipe(sample)) expect(stderr.replace(SLOW_CHECK, '')).toBe('');
  });
}

test('the store recipes need no cast', () => {
  const recipes = samples.filter(isStoreRecipe);
  const isCast = (node) =>
    (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) ||
    ts.isNonNullExpression(node) ||
    node.kind === ts.SyntaxKind.AnyKeyword;
  const hasCast = (node) => isCast(node) || ts.forEachChild(node, hasCast);
  const parsed = ({ code }) => ts.createSourceFile('recipe.ts', code, ts.ScriptTarget.Latest);
  expect(recipes.flatMap(({ packages }) => packages)).toEqual(
    expect.arrayContaining(['@reduxjs/toolkit', 'zustand/vanilla', 'pinia', 'mobx']),
  );
  expect(recipes.filter((recipe) => hasCast(parsed(recipe)))).toEqual([]);
});

test.each(['vitest', '@jest/globals'])('a sample for %s fails when its test does', async (name) => {
  const expecting = (value) => ({
    code: `import { expect, test } from '${name}'; test('one', () => expect(1).toBe(${value}));`,
    packages: [name],
  });
  await run(expecting(1));
  await expect(run(expecting(2))).rejects.toThrow();
});
