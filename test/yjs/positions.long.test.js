import { expect, test } from 'vitest';
import { ValueList } from 'equimap/list';
import * as Y from 'yjs';
import { client, longest, reload } from './support.js';

test.each([
  ['at the end', (size) => size, 5],
  ['at the start', () => 0, 5],
  ['at one index', () => 1, 5],
  ['after the last one', (size) => size - 1, 5],
  ['between the last two', (size) => size >> 1, 24],
])('10,000 inserts %s keep their order and stay short', (_, indexFor, limit) => {
  const options = { initial: ValueList.of(-1, -2) };
  const one = client(1, options);
  let model = options.initial;
  for (let i = 0; i < 10_000; i++) one.setState((model = model.insert(indexFor(model.size), i)));
  expect(reload(one, options).getState().toArray()).toEqual(model.toArray());
  expect(longest(one)).toBeLessThanOrEqual(limit);
  expect(Y.getState(one.doc.store, 1)).toBeLessThan(limit > 5 ? 200_000 : 20_010);
});
