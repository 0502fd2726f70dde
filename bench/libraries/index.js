// Each file here gives one library the same interface. It exports some of `hashed`, `sorted`,
// `ordered` (maps) and `set`, as functions from `{ keys, shape, variant }` to operations:
//
//   all    key(data) makes a new key in the library's own form, and plain(key) reads it back;
//          from, size, forEach
//   maps   get, set, update, delete, sum; equals and diff where the library has them;
//          fork(map) gives a map that can be changed without harm to the first
//   sets   has, union, intersection, difference
import { shapes } from '../shapes.js';

const same = (value) => value;

/** The operations of one collection of a library such as 'mori' or 'equimap-struct'. */
export async function load({ library, keys }, collection) {
  const [name, variant] = library.split('-');
  const shape = shapes[keys];
  const module = await import(`./${name}.js`);
  const operations = await module[collection]({ keys, shape, variant });
  return { key: shape?.copy ?? same, plain: same, fork: same, ...operations };
}
