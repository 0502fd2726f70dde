import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { compile } from '../test/types/compiler.js';

test('all six classes and UndoHistory are typed as state in every store, with no cast', () => {
  const file = fileURLToPath(new URL('types/stores.test-d.ts', import.meta.url));
  expect(compile([file])(file)).toEqual([]);
}, 180_000);
