// Plain objects, and native Maps and Sets. A write copies the whole, once for a run of writes.

import { isIdentical, MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { describe } from '../equiv/core/errors.js';
import { fieldNames, setField, type Fields } from '../equiv/core/fields.js';
import { equals } from '../equiv/structural/default.js';
import { VersionEditor, type Editor, type Entry, type Pair, type Table } from './container.js';

export abstract class NativeTable<C> implements Table<C> {
  abstract readonly shape: Table['shape'];
  abstract get(of: C, step: unknown): unknown;
  abstract steps(of: C): readonly unknown[];
  abstract copy(of: C): C;
  /** Writes to a copy, in place. */
  abstract put(copy: C, step: unknown, value: unknown): void;

  set(of: C, step: unknown, value: unknown): C {
    const copy = this.copy(of);
    this.put(copy, step, value);
    return copy;
  }

  *entries(of: C): Iterable<Entry> {
    for (const step of this.steps(of)) yield [step, this.get(of, step)];
  }

  open(of: C): Editor<C> {
    return new CopyEditor(this, of);
  }

  pair(a: C, b: C): Pair[] | undefined {
    const pairs: Pair[] = [];
    const steps = this.steps(a);
    const others = this.steps(b);
    for (const step of steps) {
      const before = this.get(a, step);
      const after = this.get(b, step);
      if (!isIdentical(before, after)) pairs.push({ step, before, after });
    }
    for (let i = 0; i < others.length; i++) {
      const step = others[i];
      if (step === steps[i] || this.get(a, step) !== MISSING) continue;
      pairs.push({ step, before: MISSING, after: this.get(b, step) });
    }
    // An object as a native key goes by identity, which a change loses on its way over a network.
    return pairs.some(({ step }) => isObject(step)) ? undefined : pairs;
  }
}

class CopyEditor<C> extends VersionEditor<C> {
  constructor(
    private readonly table: NativeTable<C>,
    private readonly original: C,
  ) {
    super(table, original);
  }

  override set(step: unknown, value: unknown): void {
    if (this.version === this.original) this.version = this.table.copy(this.original);
    this.table.put(this.version, step, value);
  }
}

function isFieldName(step: unknown): step is PropertyKey {
  return typeof step === 'string' || typeof step === 'number' || typeof step === 'symbol';
}

class Records extends NativeTable<Fields> {
  readonly shape = 'record';

  get(record: Fields, step: unknown): unknown {
    // Own fields only, so that no path reaches a prototype.
    return isFieldName(step) && Object.hasOwn(record, step) ? record[step] : MISSING;
  }

  steps(record: Fields): PropertyKey[] {
    return fieldNames(record);
  }

  copy(record: Fields): Fields {
    const prototype = Object.getPrototypeOf(record);
    return prototype === Object.prototype ? { ...record } : { __proto__: prototype, ...record };
  }

  put(copy: Fields, name: PropertyKey, value: unknown): void {
    if (value === MISSING) delete copy[name];
    else setField(copy, name, value);
  }

  refuse(_: Fields, step: unknown): string | undefined {
    if (isFieldName(step)) return undefined;
    return `is in a plain object, where ${describe(step)} cannot name a field. Use a ValueMap.`;
  }
}

type AnyMap = Map<unknown, unknown>;

class NativeMaps extends NativeTable<AnyMap> {
  readonly shape = 'map';

  get(map: AnyMap, key: unknown): unknown {
    const value = map.get(key);
    return value !== undefined || map.has(key) ? value : MISSING;
  }

  steps(map: AnyMap): unknown[] {
    return [...map.keys()];
  }

  copy(map: AnyMap): AnyMap {
    return new Map(map);
  }

  put(copy: AnyMap, key: unknown, value: unknown): void {
    if (value === MISSING) copy.delete(key);
    else copy.set(key, value);
  }
}

class NativeSets extends NativeTable<Set<unknown>> {
  readonly shape = 'set';

  get(set: Set<unknown>, member: unknown): unknown {
    return set.has(member) ? member : MISSING;
  }

  steps(set: Set<unknown>): unknown[] {
    return [...set];
  }

  copy(set: Set<unknown>): Set<unknown> {
    return new Set(set);
  }

  /** A new member takes the place in the order of the one that it replaces. */
  override set(set: Set<unknown>, member: unknown, value: unknown): Set<unknown> {
    if (value === MISSING || !set.has(member) || set.has(value))
      return super.set(set, member, value);
    return new Set(Array.from(set, (old) => ([member].includes(old) ? value : old)));
  }

  put(copy: Set<unknown>, member: unknown, value: unknown): void {
    copy.delete(member);
    if (value !== MISSING) copy.add(value);
  }

  refuse(_: Set<unknown>, member: unknown, value: unknown): string | undefined {
    return refuseMember(member, value);
  }
}

/** A set reads as a map from each member to itself, so a new member can have no other value. */
export function refuseMember(member: unknown, value: unknown): string | undefined {
  if (value === MISSING || equals(member, value)) return undefined;
  return `is not in its set, so it cannot become ${describe(value)}. To add it, set it to itself.`;
}

export const records: Table = /* @__PURE__ */ new Records();
export const nativeMaps: Table = /* @__PURE__ */ new NativeMaps();
export const nativeSets: Table = /* @__PURE__ */ new NativeSets();
