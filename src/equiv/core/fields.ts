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

/** Assigns a field, where `__proto__` is a name like any other. */
export function setField(object: Fields, name: PropertyKey, value: unknown): void {
  if (name !== '__proto__') object[name] = value;
  else Object.defineProperty(object, name, { value, ...ORDINARY });
}

/** A plain shallow copy, for which each getter is read once. */
export function copyFields(object: object): Fields {
  // Not a plain spread, whose copies each get a hidden class of their own when frozen.
  if (Object.hasOwn(object, '__proto__')) return { __proto__: Object.prototype, ...object };
  return Object.assign({}, object as Fields);
}
