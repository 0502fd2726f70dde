// What docs/reference/collections.md says of the tools that copy objects.
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { equals } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { UndoHistory } from 'equimap/store';
import _ from 'lodash';
import { describe, expect, test } from 'vitest';
import { cells, COLLECTIONS } from './support/collections.js';

function post(message) {
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(message);
  const received = receiveMessageOnPort(port2).message;
  port1.close();
  return received;
}

const history = {
  name: 'UndoHistory',
  of: (states) => UndoHistory.from({ past: states, present: 0 }),
};

describe.each([...COLLECTIONS, history])('$name', ({ of }) => {
  const original = of(cells(100));

  test.each([structuredClone, post])('%o gives a plain object with no methods', (clone) => {
    const fields = clone(original);
    expect(Object.getPrototypeOf(fields)).toBe(Object.prototype);
    expect(fields.equals).toBeUndefined();
  });

  test("the codec's text crosses a message port", () => {
    expect(original.equals(parse(post(stringify(original))))).toBe(true);
  });

  test('cloneDeep keeps one that is inside other data, and gives {} for one alone', () => {
    expect(_.cloneDeep({ list: [original] }).list[0]).toBe(original);
    expect(_.cloneDeep(original)).toStrictEqual({});
  });

  test('isEqual finds it equal only to itself', () => {
    const twin = of(cells(100));
    expect(_.isEqual({ state: original }, { state: original })).toBe(true);
    expect([_.isEqual(original, twin), equals(original, twin)]).toEqual([false, true]);
  });
});

test.each(COLLECTIONS)(
  'structuredClone refuses a $name whose strategy holds a function',
  ({ of }) => {
    const byRow = of(
      cells(3),
      Eq.by(({ row }) => row),
    );
    expect(() => structuredClone(byRow)).toThrow(
      expect.objectContaining({ name: 'DataCloneError' }),
    );
  },
);
