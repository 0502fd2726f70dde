import * as L from 'list';
import type { Item, Lists } from './adapter.js';

export default {
  from: (items) => L.from(items),
  size: (list) => list.length,
  items: (list) => list,
  get: (list, index) => L.nth(index, list),
  set: (list, index, item) => L.update(index, item, list),
  push: (list, item) => L.append(item, list),
  pop: (list) => L.pop(list),
  unshift: (list, item) => L.prepend(item, list),
  slice: (list, start, end) => L.slice(start, end, list),
  concat: (list, other) => L.concat(list, other),
  insert: (list, index, item) => L.insert(index, item, list),
  delete: (list, index) => L.remove(index, 1, list),
  splice(list, index, count, items) {
    const rest = count === 0 ? list : L.remove(index, count, list);
    if (items.length === 0) return rest;
    if (items.length === 1) return L.insert(index, items[0], rest);
    return L.insertAll(index, L.from(items), rest);
  },
} satisfies Lists<L.List<Item>>;
