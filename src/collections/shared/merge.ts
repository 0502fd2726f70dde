import { checkFunction } from '../../equiv/core/errors.js';
import { keepable, reveal } from '../../equiv/core/token.js';
import { equals } from '../../equiv/structural/default.js';
import { resolving, type Resolve } from '../../contracts.js';
import { areAlike, cleared, combined, type Collection } from './collection.js';
import { Session } from './session.js';
import { built, fallTogether, readEntries } from './sources.js';

const ALL = { left: true, both: true, right: true };

const unlessDifferent: Resolve = (first, second, token) => {
  if (equals(first, second)) return second;
  throw fallTogether(token, 'Their values differ, so give merge a callback.');
};

export function merged<C extends Collection>(
  map: C,
  other: Iterable<unknown>,
  callback?: (ours: never, theirs: never, key: never) => unknown,
): C {
  if (callback !== undefined) checkFunction(callback);
  const resolve: Resolve | undefined =
    callback &&
    ((ours, theirs, token) =>
      keepable(callback(ours as never, theirs as never, reveal(token) as never)));
  if (areAlike(map, other)) return combined(map, other, { ...ALL, resolve });

  const columns = readEntries(other, map.store.rule);
  if (!resolve) return combined(map, built(cleared(map), columns, unlessDifferent), ALL);
  // One by one, so that keys which fall together each meet the value so far as "ours".
  const session = new Session(map);
  columns.tokens.forEach((token, i) => session.write(resolving(token, columns.values[i], resolve)));
  return session.done();
}
