// A getter such as `get negated() { return new Vector(-this.x); }` makes a value that has no end
// and no cycle. So can a `toJSON`. Reading them through here stops that with an error.

import { isObject } from '../core/atoms.js';
import { KeyError } from '../core/errors.js';
import type { Fields } from '../core/fields.js';
import { ARRAY, kindOf, PLAIN } from '../structural/kinds.js';

/** From this many getters in a row on, each is read twice to see whether it makes new instances. */
const SUSPECT = 20;
const ENDLESS = 40;

/** How many getters in a row led to an instance. */
const depths = /* @__PURE__ */ new WeakMap<object, number>();

function instancesIn(result: unknown): object[] {
  const kind = kindOf(result);
  const parts = kind === ARRAY || kind === PLAIN ? Object.values(result as Fields) : [result];
  return parts.filter((part): part is object => isObject(part) && !kindOf(part));
}

/** What `read` gives for an instance. `endless` is what the error says if that has no end. */
export function readFinite(instance: object, read: () => unknown, endless: () => string): unknown {
  const result = read();
  const found = instancesIn(result);
  if (found.length === 0) return result;
  const depth = depths.get(instance) ?? 0;
  const lasting = new Set(depth >= SUSPECT ? instancesIn(read()) : []);
  for (const part of found) {
    if (depth >= ENDLESS && !lasting.has(part)) throw new KeyError(endless());
    depths.set(part, lasting.has(part) ? 0 : depth + 1);
  }
  return result;
}

export function readGetter(instance: object, name: string): unknown {
  return readFinite(
    instance,
    () => (instance as Fields)[name],
    () => `has a getter "${name}" that makes new instances without end. Ignore "**.${name}".`,
  );
}
