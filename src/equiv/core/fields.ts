export type Fields = Record<PropertyKey, unknown>;

/** The own enumerable keys of an object, strings and symbols. */
export function fieldNames(object: object): PropertyKey[] {
  const names: PropertyKey[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) {
    if (hasField(object, symbol)) names.push(symbol);
  }
  return names;
}

export function hasField(object: object, name: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, name);
}

const ORDINARY = { enumerable: true, writable: true, configurable: true };

/** Gives an object a field of its own, even `__proto__` or one that a frozen prototype has. */
export function setField(object: Fields, name: PropertyKey, value: unknown): void {
  try {
    if (name !== '__proto__') return void (object[name] = value);
  } catch {
    // Assignment cannot shadow a read-only field. Definition can, but is far slower.
  }
  Object.defineProperty(object, name, { value, ...ORDINARY });
}

/** A plain shallow copy. */
export function copyFields(object: object): Fields {
  try {
    // Not a plain spread, whose copies each get a hidden class of their own when frozen.
    if (!Object.hasOwn(object, '__proto__')) return Object.assign({}, object as Fields);
  } catch {
    // As in `setField`. If a getter threw instead, it throws again below.
  }
  return { __proto__: Object.prototype, ...object };
}
