// The states that format-1.json holds.

import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { OrderedMap } from 'equimap/ordered';

const [a, b] = [{ id: 'a' }, { id: 'b' }];

export const options = {
  initial: {
    body: 'Hello',
    likes: 1,
    big: 1n,
    at: { x: 1 },
    pair: [0, 0],
    $when: new Date(0),
    items: [7, 7, { id: [1] }, {}],
    columns: { todo: ValueList.of(a, b), done: ValueList.empty() },
    cells: ValueMap.from([[{ x: 1 }, null]]),
    names: OrderedMap.from([['Ann', true]], Eq.caseInsensitive),
    tags: ValueSet.of(1),
    native: new Map([['#', undefined]]),
  },
  paths: {
    body: 'text',
    likes: 'counter',
    big: 'counter',
    at: 'whole',
    pair: 'positional',
    'columns.*': 'movable',
  },
};

export const edited = {
  ...options.initial,
  body: 'Hello, you',
  likes: 3,
  items: [7, 7, 'new', { id: [1] }, {}],
  columns: { todo: ValueList.of(b), done: ValueList.of(a) },
};
