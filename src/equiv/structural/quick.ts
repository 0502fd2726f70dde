// The default strategy's fast path for two values in hand: small plain data, by direct recursion,
// with no walk and no views. It stops at the first difference, where a reading would take in all of
// one side. Each function gives up on anything else by emptying `fuel`, and the plain path in
// structural.ts takes over. A property test holds the two paths equal.

import { compareAtoms, isObject, sameAtom } from '../core/atoms.js';
import { hasField, type Fields } from '../core/fields.js';
import { key } from './kinds.js';
import { hasSymbols } from './record.js';

/** How many elements and fields a fast path may visit. This bounds the work on shared parts. */
export const MAX_PARTS = 2048;
const MAX_DEPTH = 16;

/** The result of a call that gave up. */
export const GAVE_UP: unique symbol = /* @__PURE__ */ Symbol();

// An object, because engines read and write its field faster than a variable of a module.
const tank = { fuel: 0 };

function giveUp(): 0 {
  tank.fuel = -1;
  return 0;
}

function timeOf(date: object): number {
  try {
    return (date as Date).getTime();
  } catch {
    // It only has a date's prototype, as a proxy of one does. The plain path knows where it is.
    return giveUp();
  }
}

/** The prototype of an object that has no `Eq.key` method. */
export function prototypeOf(value: object): unknown {
  return (value as Fields)[key] === undefined ? Object.getPrototypeOf(value) : undefined;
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
export function anySymbols(a: object, b: object, unknownSides: number): boolean {
  return (unknownSides > 0 && hasSymbols(a)) || (unknownSides > 1 && hasSymbols(b));
}

/** With `ordered`, the order of two objects. Without, zero if they are equal and else any number. */
export function quickCompare(a: object, b: object, unknownSides: number, ordered = true) {
  // A getter in the data may have started this run in the middle of another.
  const outerFuel = tank.fuel;
  tank.fuel = MAX_PARTS;
  const order = compareObjects(a, b, unknownSides, 0, ordered);
  const gaveUp = tank.fuel < 0;
  tank.fuel = outerFuel;
  return gaveUp ? GAVE_UP : order;
}

export function quickEquals(a: object, b: object, unknownSides: number): boolean | typeof GAVE_UP {
  const order = quickCompare(a, b, unknownSides, false);
  return order === GAVE_UP ? order : order === 0;
}

function compareParts(
  a: unknown,
  b: unknown,
  unknownSides: number,
  depth: number,
  ordered: boolean,
): number {
  if (sameAtom(a, b)) return 0;
  if (isObject(a) && isObject(b)) return compareObjects(a, b, unknownSides, depth + 1, ordered);
  return ordered ? compareAtoms(a, b) : 1;
}

function compareObjects(
  a: object,
  b: object,
  unknownSides: number,
  depth: number,
  ordered: boolean,
): number {
  const prototype = prototypeOf(a);
  if (tank.fuel < 0 || depth > MAX_DEPTH || prototype !== prototypeOf(b)) return giveUp();
  if (prototype === Object.prototype && typeof a === 'object' && typeof b === 'object') {
    const order = ordered
      ? compareFields(a as Fields, b as Fields, unknownSides, depth)
      : +!equalFields(a as Fields, b as Fields, unknownSides, depth);
    // Symbol keys come after all others, so they only count in a tie.
    return order || (anySymbols(a, b, unknownSides) ? giveUp() : 0);
  }
  if (prototype === Array.prototype && Array.isArray(a) && Array.isArray(b)) {
    if (!ordered && a.length !== b.length) return 1;
    if (!ordered && a.length > tank.fuel) return giveUp();
    for (let i = 0; i < a.length && i < b.length && tank.fuel-- > 0; i++) {
      const order = compareParts(a[i], b[i], unknownSides, depth, ordered);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  return prototype === Date.prototype ? compareAtoms(timeOf(a), timeOf(b)) : giveUp();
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
    if (compareObjects(nested[i], nested[i + 1], unknownSides, depth + 1, false) !== 0)
      return false;
  }
  return true;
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
    const own = compareParts(a[name], b[name], unknownSides, depth, true);
    if (own === 0) continue;
    order = own;
    decisive = name;
  }
  return count === names.length ? order : giveUp();
}
