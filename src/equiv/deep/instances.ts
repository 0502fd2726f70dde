// What `Eq.deep` can see of a class instance.

import { copyFields, setField, type Fields } from '../core/fields.js';
import { ARRAY, isNative, kindOfPrototype, PLAIN } from '../structural/kinds.js';
import { readGetter } from './getters.js';

/** A class, whatever its constructor takes, and even if that is private. */
export type Class<T = unknown> = { readonly prototype: T; readonly name: string };

/** The field that stands for what an instance inherits from a built-in such as `Map`. */
export const CONTENTS = Symbol('contents');

/** Objects whose state is hidden, whatever fields a runtime or a user has hung on them. */
const OPAQUE = /^\[object (Promise|Weak(Map|Set|Ref)|(Async)?Generator)]$/;

export function* prototypesOf(value: unknown): Generator<object> {
  for (let at = Object.getPrototypeOf(value); at; at = Object.getPrototypeOf(at)) yield at;
}

export function isError(value: object): boolean {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

const localPrototypes = /* @__PURE__ */ new WeakMap<object, object>();

/** For a built-in error's prototype from another realm, such as Jest's, this realm's twin. */
export function inThisRealm(prototype: object): object {
  if (!localPrototypes.has(prototype)) {
    const type = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    const isBuiltIn = typeof type === 'function' && type.prototype === prototype && isNative(type);
    const local = isBuiltIn && type.name.endsWith('Error') && (globalThis as Fields)[type.name];
    localPrototypes.set(prototype, (local as Class<object> | undefined)?.prototype ?? prototype);
  }
  return localPrototypes.get(prototype)!;
}

/** An instance's visible state as a plain object, or `undefined` if it shows none. */
export function visibleState(instance: object, getters: boolean | Class): Fields | undefined {
  if (OPAQUE.test(Object.prototype.toString.call(instance))) return undefined;
  const state = copyFields(instance);
  const read = (name: PropertyKey) => setField(state, name, (instance as Fields)[name]);

  if (isError(instance)) {
    ['name', 'message', 'cause', 'errors'].filter((name) => name in instance).forEach(read);
    delete state.stack;
  }
  for (const name of getterNames(instance, getters))
    setField(state, name, readGetter(instance, name));
  for (const prototype of prototypesOf(instance)) {
    const kind = kindOfPrototype(prototype);
    if (!kind || kind === PLAIN) continue;
    const content = kind.content(instance as never);
    const contents = kind === ARRAY ? [...(content as unknown[])] : content;
    state[CONTENTS] = kind.rebuild ? kind.rebuild(contents as never) : contents;
    if (kind === ARRAY) (contents as unknown[]).forEach((_, index) => delete state[index]);
    break;
  }
  // Runtimes hang internal symbols on objects whose real state is native, such as crypto keys.
  return Object.keys(state).length > 0 || CONTENTS in state ? state : undefined;
}

/** The getters that an instance inherits: from all its classes, or those up to `getters`. */
export function getterNames(instance: object, getters: boolean | Class): string[] {
  if (!getters) return [];
  const names = new Set<string>();
  for (const prototype of prototypesOf(instance)) {
    if (kindOfPrototype(prototype) || prototype === Error.prototype) break;
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (get) names.add(name);
    }
    if (getters !== true && prototype === getters.prototype) return [...names];
  }
  return getters === true ? [...names] : [];
}
