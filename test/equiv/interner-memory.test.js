import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as Eq from 'equimap/equiv';
import { expect, test, vi } from 'vitest';

function collectGarbage() {
  if (globalThis.Bun) return globalThis.Bun.gc(true);
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}

test('values that nobody holds are collected, and the others stay', async () => {
  const intern = Eq.interner();
  const held = intern({ n: -1 });
  for (let n = 0; n < 1000; n++) intern({ n });
  expect(intern.size).toBe(1001);
  await vi.waitFor(
    () => {
      collectGarbage();
      expect(intern.size).toBeLessThan(10);
    },
    { timeout: 20_000 },
  );
  expect(intern({ n: -1 })).toBe(held);
});
