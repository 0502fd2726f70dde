import { assertEquivalent, differences } from 'equimap/testing';
import Jasmine from 'jasmine';
import { expect, test } from 'vitest';

const { jasmine } = new Jasmine({ globals: false });

test.each([
  ['objectContaining', (n) => ({ s: new Set([n]) }), { s: new Set([1]), other: 0 }],
  ['arrayContaining', (n) => [{ n, at: jasmine.any(Date) }], [0, { n: 1, at: new Date() }]],
  ['arrayWithExactContents', (n) => [new Set([n]), 0], [0, new Set([1])]],
  ['mapContaining', (n) => new Map([[{ id: n }, jasmine.anything()]]), new Map([[{ id: 1 }, 0]])],
  ['setContaining', (n) => new Set([[n]]), new Set([[0], [1]])],
])("Jasmine's %s compares its parts", (name, sample, actual) => {
  expect(differences({ actual }, { actual: jasmine[name](sample(1)) })).toEqual([]);
  expect(() => assertEquivalent({ actual }, { actual: jasmine[name](sample(2)) })).toThrow(
    `actual   expected <jasmine.${name}(`,
  );
});
