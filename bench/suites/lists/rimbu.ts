import { List } from '@rimbu/list';
import type { Item, Lists } from './adapter.js';

export default {
  from: (items) => List.from(items),
  size: (list) => list.length,
  items: (list) => list,
  get: (list, index) => list.get(index),
  set: (list, index, item) => list.updateAt(index, item),
  push: (list, item) => list.append(item),
  pop: (list) => list.take(list.length - 1),
  unshift: (list, item) => list.prepend(item),
  slice: (list, start, end) => list.take(end).drop(start),
  concat: (list, other) => list.concat(other),
  insert: (list, index, item) => list.insert(index, [item]),
  delete: (list, index) => list.remove(index),
  splice: (list, index, remove, items) =>
    items.length === 0
      ? list.splice({ index, remove })
      : list.splice({ index, remove, insert: items }),
} satisfies Lists<List<Item>>;
