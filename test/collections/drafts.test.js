import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { families, pairsOf, range } from '../support/families.js';
import { canCollect, collectGarbage } from '../support/garbage.js';

describe.each(families)('$name', ({ Map }) => {
  test.runIf(canCollect).each([
    ['a finished draft', (map) => map.toDraft(), (draft) => draft.done()],
    ['an exhausted iterator', (map) => map.values(), (iterator) => [...iterator]],
  ])('%s lets go of its collection', async (_, open, finish) => {
    const [holder, held] = (() => {
      const value = {};
      return [open(Map.from(range(100).map((key) => [key, value]))), new WeakRef(value)];
    })();
    await collectGarbage();
    expect(held.deref()).toEqual({});
    finish(holder);
    await collectGarbage();
    expect([held.deref(), typeof holder]).toEqual([undefined, 'object']);
  });

  test('an iterator made inside a draft’s update sees the draft before that write', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(3, 100),
        fc.constantFrom(1, -1),
        fc.boolean(),
        (size, key, removes) => {
          const draft = Map.from(pairsOf(range(size))).toDraft();
          // These give the draft nodes of its own, which it would change in place.
          for (const each of range(size)) draft.set(each, 'old');
          let inside;
          draft.modify(key, () => {
            inside = draft.values();
            return removes ? undefined : 'new';
          });
          draft.set(0, 'later');
          expect([...inside]).toEqual(range(size).map(() => 'old'));
        },
      ),
      { numRuns: 30 },
    );
  });
});
