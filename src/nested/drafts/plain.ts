// Drafts of plain objects and arrays, which are proxies.

import { toIndex } from '../../collections/core/positions.js';
import { records, type NativeTable } from '../../containers/native.js';
import { isIndex } from '../../containers/sequences.js';
import { isIdentical, MISSING } from '../../contracts.js';
import { describe } from '../../equiv/core/errors.js';
import { hasField, setField, type Fields } from '../../equiv/core/fields.js';
import { DRAFT, IMMER_STATE } from '../../equiv/core/token.js';
import { CopiedState } from './copied.js';
import { assignedAs, baseIn, DraftState, draftIn, INSPECT, stateOf } from './state.js';
import type { Resolver } from './state.js';

export const copyRecord = (record: Fields) => (records as NativeTable<Fields>).copy(record);

abstract class PlainState<Base extends object> extends CopiedState<Base> {
  protected read(of: Base, name: PropertyKey): unknown {
    return Object.hasOwn(of, name) ? (of as Fields)[name] : MISSING;
  }

  protected put(copy: Base, name: PropertyKey, slot: unknown): void {
    if (slot === MISSING) delete (copy as Fields)[name];
    else setField(copy as Fields, name, slot);
  }

  protected haveSameParts(a: Base, b: Base): boolean {
    return records.pair(a, b)!.length === 0;
  }
}

export class RecordState extends PlainState<Fields> {
  /** The fields of the copy that may differ from those of the base. A name may come twice. */
  private touched: PropertyKey[] | undefined = undefined;

  protected makeDraft(): object {
    return new Proxy(this, recordTraps);
  }

  protected clone(record: Fields): Fields {
    return copyRecord(record);
  }

  protected override touch(name: PropertyKey): void {
    if (this.touched === undefined) this.touched = [name];
    else if (this.touched.at(-1) !== name) this.touched.push(name);
  }

  protected resolveCopy(copy: Fields, resolver: Resolver): Fields {
    let differs = false;
    for (const name of this.touched!) {
      let value = this.read(copy, name);
      if (value instanceof DraftState) copy[name] = value = resolver.part(name, value);
      differs ||= !isIdentical(value, this.read(this.base, name));
    }
    return differs ? copy : this.base;
  }

  [INSPECT](): unknown {
    return inspected(this);
  }
}

export class ArrayState extends PlainState<unknown[]> {
  protected makeDraft(): object {
    // Only a proxy of an array passes `Array.isArray`.
    const target = [this] as ArrayTarget;
    target[INSPECT] = inspectArray;
    return new Proxy(target, arrayTraps);
  }

  protected clone(array: unknown[]): unknown[] {
    return array.slice();
  }

  override write(name: PropertyKey, value: unknown): void {
    const { length } = this.source;
    if (name === 'length') {
      if (value === length) return;
      this.writable().length = value as number;
      this.origins(this.base.length)?.forget();
    } else if (typeof name === 'string' && isIndex(+name, 2 ** 32 - 1) && `${+name}` === name) {
      const origins = this.origins(this.base.length);
      if (+name >= length) origins?.forget();
      else origins?.replace(stateOf(this.draftAt(name, this.source[+name])), stateOf(value));
      super.write(name, value);
    } else if (value !== MISSING) {
      throw new TypeError(`A draft of an array takes only indexes, but got ${describe(name)}.`);
    }
  }

  protected resolveCopy(copy: unknown[], resolver: Resolver): unknown[] {
    const { base } = this;
    let differs = copy.length !== base.length;
    for (let index = 0; index < copy.length; index++) {
      let item = copy[index];
      if (item === undefined) differs ||= index in copy !== index in base;
      // Comparing first spares a look at each item, which in a long array would miss the cache.
      if (isIdentical(item, base[index])) continue;
      if (item instanceof DraftState) copy[index] = item = resolver.part(index, item);
      differs ||= !isIdentical(item, base[index]);
    }
    return differs ? copy : base;
  }

  push(item: unknown): void {
    const slot = this.slotFor(item);
    const length = this.writable().push(slot);
    this.origins(this.base.length)?.splice(length - 1, [], [slot]);
  }

  /** Splices the copy itself. Through the proxy, each item that shifts would get a draft. */
  splice(start: number, count: number, items: unknown[]): unknown[] {
    const slots = items.map((item) => this.slotFor(item));
    const { length } = this.source;
    const index = toIndex(start, length);
    const wouldRemove = count >= 1 && index < length;
    if (slots.length === 0 && !wouldRemove) return [];
    const removed = this.writable()
      .splice(index, count, ...slots)
      .map((slot) => this.opened(slot));
    this.origins(this.base.length)?.splice(index, removed, slots);
    return removed.map(draftIn);
  }
}

type ArrayTarget = [ArrayState] & { [INSPECT]?: () => unknown };

/** Node prints the target of a proxy, and calls its hook on the proxy or on the target itself. */
function inspected(shown: object): unknown {
  return (stateOf(shown) ?? (Array.isArray(shown) ? shown[0] : shown)).printed;
}

function inspectArray(this: object): unknown {
  return inspected(this);
}

type Method = (this: unknown[], ...args: never[]) => unknown;

const arrayOf = (draft: unknown[]) => stateOf(draft) as ArrayState;

/** A search that finds an item by its draft, and by the value that the draft stands for. */
function search(name: 'includes' | 'indexOf' | 'lastIndexOf'): Method {
  return function (item: unknown, ...from: [number?]) {
    const find = (items: unknown[], wanted: unknown) =>
      Reflect.apply(Array.prototype[name], items, [wanted, ...from]);
    const found = stateOf(item) !== undefined && find(this, item);
    if (found !== false && found !== -1) return found;
    return find(arrayOf(this).source.map(baseIn), assignedAs(item));
  };
}

/** What stands in for some of an array's own methods. The others work through the proxy. */
const arrayMethods: Record<string, Method> = {
  __proto__: null!,
  push(...items: unknown[]) {
    const state = arrayOf(this);
    for (const item of items) state.push(item);
    return state.source.length;
  },
  unshift(...items: unknown[]) {
    arrayOf(this).splice(0, 0, items);
    return this.length;
  },
  pop() {
    return arrayOf(this).splice(-1, 1, [])[0];
  },
  shift() {
    return arrayOf(this).splice(0, 1, [])[0];
  },
  splice(...args: [start: number, count: number, ...items: unknown[]]) {
    const [start, count, ...items] = args;
    return arrayOf(this).splice(start, args.length === 1 ? Infinity : count, items);
  },
  includes: /* @__PURE__ */ search('includes'),
  indexOf: /* @__PURE__ */ search('indexOf'),
  lastIndexOf: /* @__PURE__ */ search('lastIndexOf'),
};

function readField(state: PlainState<object>, name: PropertyKey): unknown {
  if (name === DRAFT) return state;
  const source = state.source as Fields;
  const slot = source[name];
  if (slot === undefined && name === IMMER_STATE) refuseToolkitAdapter(source);
  if (typeof slot !== 'object' || slot === null) return slot;
  if (Object.hasOwn(source, name)) return state.draftAt(name, slot);
  // Handing out the prototype would let `draft[a][b] = c` write to it.
  return name === '__proto__' ? undefined : slot;
}

/** Redux Toolkit's adapter asks if its state is Immer's draft, and if not, edits a copy of it. */
function refuseToolkitAdapter({ ids, entities }: Fields): void {
  if (!Array.isArray(baseIn(ids)) || entities === undefined) return;
  throw new TypeError(
    "Redux Toolkit's own adapter cannot use this draft, and its writes would be lost. Take " +
      'createEntityAdapter from equimap/toolkit, or pass it current(draft) and assign its result.',
  );
}

function hasName(state: PlainState<object>, name: PropertyKey): boolean {
  return name === DRAFT || name in state.source;
}

function refuse(what: string, wayOut: string): () => never {
  return () => {
    throw new TypeError(`A draft cannot ${what}. ${wayOut}.`);
  };
}

/** The traps but for `get` and `has`, which each read goes through and so are written out. */
function otherTraps<T extends object>(stateIn: (target: T) => PlainState<object>): ProxyHandler<T> {
  return {
    set: (target, name, value) => (stateIn(target).write(name, value), true),
    deleteProperty: (target, name) => (stateIn(target).write(name, MISSING), true),
    ownKeys: (target) => Reflect.ownKeys(stateIn(target).source),
    getPrototypeOf: (target) => Object.getPrototypeOf(stateIn(target).base),
    getOwnPropertyDescriptor(target, name) {
      const state = stateIn(target);
      const { source } = state;
      if (!Object.hasOwn(source, name)) return undefined;
      // A proxy must agree with its target, and every array has a length that cannot be removed.
      const configurable = name !== 'length' || !Array.isArray(source);
      const enumerable = hasField(source, name);
      return { value: readField(state, name), writable: true, enumerable, configurable };
    },
    defineProperty: refuse('have a property defined', 'Assign to it'),
    setPrototypeOf: refuse('change its prototype', 'Assign a new object in its place'),
    preventExtensions: refuse('be frozen or sealed', 'Freeze the result, with freezeDeep'),
  };
}

const recordTraps: ProxyHandler<RecordState> = {
  get: readField,
  has: hasName,
  .../* @__PURE__ */ otherTraps((state: RecordState) => state),
};

const arrayTraps: ProxyHandler<ArrayTarget> = {
  get(target, name) {
    const value = readField(target[0], name);
    return typeof value === 'function' ? (arrayMethods[name as string] ?? value) : value;
  },
  has: (target, name) => hasName(target[0], name),
  .../* @__PURE__ */ otherTraps((target: ArrayTarget) => target[0]),
};
