import { expect, test } from 'vitest';
import { families } from '../support/families.js';

test.each(families)('toArray of a $name collection lists what iteration does', ({ Map, Set }) => {
  const map = Map.from([
    [new Date(1), 'a'],
    [{ x: 1 }, 'b'],
  ]);
  const set = Set.from(map.keys());
  expect(map.toArray()).toStrictEqual([...map]);
  expect(set.toArray()).toStrictEqual([...set]);
  expect(map.toDraft().toArray()).toStrictEqual([...map]);
  expect(set.toArray()).not.toBe(set.toArray());
});
