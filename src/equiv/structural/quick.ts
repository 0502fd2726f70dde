// The fast path of the default strategy: small plain data, by direct recursion, with no walk and
// no views. Each function gives up on anything else by emptying `fuel`, and the plain path in
// structural.ts takes over. A property test holds the two paths equal.

import { compareAtoms, hashAtom, isObject, sameAtom } from '../core/atoms.js';
import { hasField, type Fields } from '../core/fields.js';
import { HASH_MASK, hashName, hashNumber, hashString, mix } from '../core/hash.js';
import { key } from './kinds.js';
import { LIST_SEED } from './list.js';

/** How many elements and fields one call may visit. This bounds the work on shared parts. */
const FULL_TANK = 2048;
const MAX_DEPTH = 16;

/** The result of a call that gave up. */
export const GAVE_UP: unique symbol = /* @__PURE__ */ Symbol();

const ARRAY_TAG = /* @__PURE__ */ hashString('Array');
const OBJECT_TAG = /* @__PURE__ */ hashString('Object');
const DATE_TAG = /* @__PURE__ */ hashString('Date');

const { getPrototypeOf, getOwnPropertySymbols, freeze } = Object;

// An object, because engines read and write its field faster than a variable of a module.
const tank = { fuel: 0, screen: undefined as Screen | undefined };

function giveUp(): 0 {
  tank.fuel = -1;
  return 0;
}

/** Says whether to leave a symbol, an array or a date to the plain path. */
export type Screen = (value: unknown) => boolean;

/** Runs a function of this file for a strategy that refuses some of what it would take. */
export function screened<T>(
  screen: Screen,
  run: (a: object, b: object, unknownSides: number) => T,
  a: object,
  b = a,
): T {
  const outer = tank.screen;
  tank.screen = screen;
  try {
    return run(a, b, 2);
  } finally {
    tank.screen = outer;
  }
}

/** Gives up if there is a screen and it stops the value. */
function screen<T>(value: T): T {
  if (tank.screen?.(value)) giveUp();
  return value;
}

function timeOf(date: object): number {
  try {
    return screen(date as Date).getTime();
  } catch {
    // It only has a date's prototype, as a proxy of one does. The plain path knows where it is.
    return giveUp();
  }
}

/** The prototype of an object that has no `Eq.key` method. */
function prototypeOf(value: object): unknown {
  return (value as Fields)[key] === undefined ? getPrototypeOf(value) : undefined;
}

/** Whether a value is a plain object of this realm. */
export function isQuickRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && prototypeOf(value) === Object.prototype;
}

/** Whether a value is an array of this realm, and of no subclass. */
export function isQuickArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && prototypeOf(value) === Array.prototype;
}

/** `unknownSides` is how many of `a` and `b`, from the left, might have symbol keys. */
function anySymbols(a: object, b: object, unknownSides: number): boolean {
  if (unknownSides > 0 && getOwnPropertySymbols(a).length > 0) return true;
  return unknownSides > 1 && getOwnPropertySymbols(b).length > 0;
}

function refuel(): number {
  const { fuel } = tank;
  tank.fuel = FULL_TANK;
  return fuel;
}

/** Ends a run. A getter in the data may have started it in the middle of another. */
function finish<T>(outerFuel: number, result: T): T | typeof GAVE_UP {
  const gaveUp = tank.fuel < 0;
  tank.fuel = outerFuel;
  return gaveUp ? GAVE_UP : result;
}

export function quickHash(value: object): number | typeof GAVE_UP {
  return finish(refuel(), hashObject(value, 0));
}

export function quickEquals(a: object, b: object, unknownSides: number): boolean | typeof GAVE_UP {
  return finish(refuel(), equalObjects(a, b, unknownSides, 0));
}

export function quickCompare(a: object, b: object, unknownSides: number): number | typeof GAVE_UP {
  return finish(refuel(), compareObjects(a, b, unknownSides, 0));
}

/** A token, but for freezing its top level. */
export function quickCopy(value: object): object | typeof GAVE_UP {
  return finish(refuel(), copyObject(value, 0) as object);
}

function hashPart(value: unknown, depth: number): number {
  if (typeof value === 'string') return hashString(value);
  if (typeof value === 'number') return hashNumber(value);
  return isObject(value) ? hashObject(value, depth + 1) : hashAtom(screen(value));
}

function hashObject(value: object, depth: number): number {
  if (tank.fuel < 0 || depth > MAX_DEPTH) return giveUp();
  const prototype = prototypeOf(value);
  if (prototype === Object.prototype && typeof value === 'object') {
    return hashFields(value as Fields, depth);
  }
  if (prototype === Array.prototype && Array.isArray(value)) {
    if ((tank.fuel -= value.length) < 0) return 0;
    screen(value);
    let hash = LIST_SEED;
    for (let i = 0; i < value.length; i++) hash = mix(hash, hashPart(value[i], depth));
    return mix(ARRAY_TAG, hash);
  }
  if (prototype === Date.prototype) return mix(DATE_TAG, hashNumber(timeOf(value)));
  return giveUp();
}

// Apart, so that V8 has room to inline the whole hash of a field into this loop. It drops the test
// for an own field only where that is spelt out as here.
function hashFields(value: Fields, depth: number): number {
  let sum = 0;
  for (const name in value) {
    if (!Object.prototype.hasOwnProperty.call(value, name)) continue;
    tank.fuel--;
    sum = (sum + mix(hashName(name), hashPart(value[name], depth))) & HASH_MASK;
  }
  return mix(OBJECT_TAG, sum);
}

function equalParts(a: unknown, b: unknown, unknownSides: number, depth: number): boolean {
  if (a === b) return true;
  return isObject(a) && isObject(b) ? equalObjects(a, b, unknownSides, depth + 1) : sameAtom(a, b);
}

function equalObjects(a: object, b: object, unknownSides: number, depth: number): boolean {
  const prototype = prototypeOf(a);
  if (tank.fuel < 0 || depth > MAX_DEPTH || prototype !== prototypeOf(b)) return !!giveUp();
  if (prototype === Object.prototype && typeof a === 'object' && typeof b === 'object') {
    if (!equalFields(a as Fields, b as Fields, unknownSides, depth)) return false;
    return !anySymbols(a, b, unknownSides) || !!giveUp();
  }
  if (prototype === Array.prototype && Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length || (tank.fuel -= a.length) < 0) return false;
    for (let i = 0; i < a.length; i++) {
      if (!equalParts(a[i], b[i], unknownSides, depth)) return false;
    }
    return screen(a).length === screen(b).length;
  }
  if (prototype === Date.prototype) return sameAtom(timeOf(a), timeOf(b));
  return !!giveUp();
}

function equalFields(a: Fields, b: Fields, unknownSides: number, depth: number): boolean {
  const names = Object.keys(b);
  if ((tank.fuel -= names.length) < 0) return false;
  // For a wide record, one list of values is cheaper than reading each by a varying name.
  const values = names.length > 3 ? Object.values(b) : undefined;
  // Pairs of objects wait, as a difference between primitives is cheaper to find.
  let nested: object[] | undefined;
  let count = 0;
  for (const name in a) {
    if (!Object.prototype.hasOwnProperty.call(a, name)) continue;
    const inPlace = name === names[count];
    if (!inPlace && !hasField(b, name)) return false;
    const ours = a[name];
    const theirs = inPlace && values ? values[count] : b[name];
    count++;
    if (sameAtom(ours, theirs)) continue;
    if (!isObject(ours) || !isObject(theirs)) return false;
    if (nested) nested.push(ours, theirs);
    else nested = [ours, theirs];
  }
  if (count !== names.length) return false;
  for (let i = 0; nested && i < nested.length; i += 2) {
    if (!equalObjects(nested[i], nested[i + 1], unknownSides, depth + 1)) return false;
  }
  return true;
}

function compareParts(a: unknown, b: unknown, unknownSides: number, depth: number): number {
  if (a === b) return 0;
  return isObject(a) && isObject(b)
    ? compareObjects(a, b, unknownSides, depth + 1)
    : compareAtoms(a, b);
}

function compareObjects(a: object, b: object, unknownSides: number, depth: number): number {
  const prototype = prototypeOf(a);
  if (tank.fuel < 0 || depth > MAX_DEPTH || prototype !== prototypeOf(b)) return giveUp();
  if (prototype === Object.prototype && typeof a === 'object' && typeof b === 'object') {
    const order = compareFields(a as Fields, b as Fields, unknownSides, depth);
    // Symbol keys come after all others, so they only count in a tie.
    return order || (anySymbols(a, b, unknownSides) ? giveUp() : 0);
  }
  if (prototype === Array.prototype && Array.isArray(a) && Array.isArray(b)) {
    for (let i = 0; i < a.length && i < b.length && tank.fuel-- > 0; i++) {
      const order = compareParts(a[i], b[i], unknownSides, depth);
      if (order !== 0) return order;
    }
    return screen(a).length - screen(b).length;
  }
  if (prototype !== Date.prototype) return giveUp();
  return compareAtoms(timeOf(a), timeOf(b));
}

/** For objects with the same names in the same places, the lowest name that differs decides. */
function compareFields(a: Fields, b: Fields, unknownSides: number, depth: number): number {
  const names = Object.keys(b);
  if ((tank.fuel -= names.length) < 0) return 0;
  let count = 0;
  let order = 0;
  let decisive = '';
  for (const name in a) {
    if (!Object.prototype.hasOwnProperty.call(a, name)) continue;
    if (name !== names[count++]) return giveUp();
    if (order !== 0 && name > decisive) continue;
    const own = compareParts(a[name], b[name], unknownSides, depth);
    if (own === 0) continue;
    order = own;
    decisive = name;
  }
  return count === names.length ? order : giveUp();
}

function copyPart(value: unknown, depth: number): unknown {
  if (isObject(value)) return freeze(copyObject(value, depth + 1));
  return typeof value === 'symbol' ? screen(value) : value;
}

function copyObject(value: object, depth: number): unknown {
  if (tank.fuel < 0 || depth > MAX_DEPTH) return giveUp();
  const prototype = prototypeOf(value);
  if (prototype === Object.prototype && typeof value === 'object') {
    if (getOwnPropertySymbols(value).length > 0) return giveUp();
    // A loop, because freezing a spread copy gives each key a hidden class of its own.
    const copy: Fields = {};
    for (const name in value) {
      if (!Object.prototype.hasOwnProperty.call(value, name)) continue;
      if (name === '__proto__') return giveUp();
      tank.fuel--;
      const part = copyPart((value as Fields)[name], depth);
      try {
        copy[name] = part;
      } catch {
        // A frozen `Object.prototype` has this name.
        return giveUp();
      }
    }
    return copy;
  }
  if (prototype === Array.prototype && Array.isArray(value)) {
    if ((tank.fuel -= value.length) < 0) return 0;
    const copy = new Array<unknown>(screen(value).length);
    for (let i = 0; i < copy.length; i++) copy[i] = copyPart(value[i], depth);
    return copy;
  }
  return giveUp();
}
