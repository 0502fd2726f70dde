import { checkFunction } from '../../equiv/core/errors.js';
import { keepable, reveal } from '../../equiv/core/token.js';
import { equals } from '../../equiv/structural/default.js';
import { resolving, type Resolve } from '../../contracts.js';
import { areAlike, build, emptyLike, combine, type Keyed } from '../core/keyed.js';
import { Transient } from '../core/transient.js';
import { duplicateKey, readEntries } from '../core/sources.js';

const ALL = { left: true, both: true, right: true };

const unlessDifferent: Resolve = (first, second, token) => {
  if (equals(first, second)) return second;
  throw duplicateKey(token, 'Their values differ, so give merge a callback.');
};

export function merge<C extends Keyed>(
  map: C,
  other: Iterable<unknown>,
  callback?: (ours: never, theirs: never, key: never) => unknown,
): C {
  if (callback !== undefined) checkFunction(callback);
  const resolve: Resolve | undefined =
    callback &&
    ((ours, theirs, token) =>
      keepable(callback(ours as never, theirs as never, reveal(token) as never)));
  if (areAlike(map, other)) return combine(map, other, { ...ALL, resolve });

  const columns = readEntries(other, map.backend.rule);
  if (!resolve) return combine(map, build(emptyLike(map), columns, unlessDifferent), ALL);
  // One by one, so that keys which are equal here each meet the value so far as "ours".
  const transient = new Transient(map);
  columns.tokens.forEach((token, i) =>
    transient.write(resolving(token, columns.values[i], resolve)),
  );
  return transient.done();
}
