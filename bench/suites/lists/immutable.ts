import { List } from 'immutable';
import type { Item, Lists } from './adapter.js';

export default {
  from: (items) => List(items),
  size: (list) => list.size,
  items: (list) => list,
  get: (list, index) => list.get(index),
  set: (list, index, item) => list.set(index, item),
  push: (list, item) => list.push(item),
  pop: (list) => list.pop(),
  unshift: (list, item) => list.unshift(item),
  slice: (list, start, end) => list.slice(start, end),
  concat: (list, other) => list.concat(other),
  insert: (list, index, item) => list.insert(index, item),
  delete: (list, index) => list.delete(index),
  splice: (list, index, count, items) => list.splice(index, count, ...items),
  rebuilds: true,
} satisfies Lists<List<Item>>;
