// Instances that stand for a value, known by the protocols that they follow and not by their classes.

import { describe, KeyError, unreadable } from '../core/errors.js';
import type { Fields } from '../core/fields.js';
import { readFinite } from '../deep/getters.js';
import { View, type Form } from '../structural/kinds.js';
import { ArrayRule } from '../structural/list.js';

/** An instance, by what its `toJSON` returns. */
export const JSON_FORM: Form = { rule: (owner) => owner };

/** Other libraries' containers, by a list of their entries or members. */
export const ENTRIES: Form = { rule: (owner) => owner.entries };
export const MEMBERS: Form = { rule: (owner) => owner.members };
export const ITEMS: Form = { rule: (owner) => owner.list };
export const ENTRIES_IN_ORDER: Form = {
  rule: (owner) => new ArrayRule((owner.entries as ArrayRule).item),
};
export const MEMBERS_IN_ORDER: Form = { rule: (owner) => new ArrayRule(owner.member) };
export const CONTAINERS = [ENTRIES, MEMBERS, ITEMS, ENTRIES_IN_ORDER, MEMBERS_IN_ORDER];

/** How many items a lazy sequence may give before it is taken to have no end. */
const MAX_LAZY_ITEMS = 1_000_000;

const WAY_OUT = 'Give its class an [Eq.key]() method, or put plain data in its place.';

/** The view of an object that `viewOf` has none for, if it stands for a value. */
export function viewOfValueObject(value: object): View | undefined {
  const fields = value as Fields;
  // The `toJSON` of a library's promise tells its state, in which all pending ones are alike.
  if (typeof value === 'function' || typeof fields.then === 'function') return undefined;
  if (hasMarker(fields, 'ITERABLE') && !hasMarker(fields, 'RECORD')) return viewOfImmutable(fields);
  if (fields[Symbol.toStringTag] === 'Headers' && Symbol.iterator in value) {
    return new View('Headers', headerEntries(value as Iterable<[string, string]>), ENTRIES, value);
  }
  if (typeof fields.toJSON !== 'function') return undefined;
  const content = readFinite(
    value,
    () => jsonOf(value as { toJSON(): unknown }),
    () => `has a toJSON() that makes new instances without end. ${WAY_OUT}`,
  );
  return new View(Object.getPrototypeOf(value), content, JSON_FORM, value);
}

function jsonOf(value: { toJSON(): unknown }): unknown {
  const refusal = (fault: string) =>
    new KeyError(`is ${describe(value)} whose toJSON() ${fault}. ${WAY_OUT}`);
  let json;
  try {
    json = value.toJSON();
  } catch (cause) {
    const reason = (cause as Error | undefined)?.message ?? cause;
    throw Object.assign(refusal(`threw ${describe(reason)}`), { cause });
  }
  if (json === value) throw refusal('returns the instance itself');
  // All instances of such a class would be equal.
  if (json === undefined) throw refusal('returns undefined');
  return json;
}

/** Each name once. Only `set-cookie` can repeat, and no value holds a line break. */
function headerEntries(headers: Iterable<[string, string]>): [string, string][] {
  const joined = new Map<string, string>();
  try {
    for (const [name, text] of headers) {
      joined.set(name, joined.has(name) ? `${joined.get(name)}\n${text}` : text);
    }
  } catch {
    throw unreadable();
  }
  return [...joined];
}

function hasMarker(value: Fields, name: string): boolean {
  return value[`@@__IMMUTABLE_${name}__@@`] === true;
}

/** Like `Immutable.is`, this tells collections apart by shape and by whether they have an order. */
function viewOfImmutable(collection: Fields): View {
  const view = (name: string, form: Form) =>
    new View(`Immutable.${name}`, itemsOf(collection), form, collection);
  if (hasMarker(collection, 'INDEXED')) return view('List', ITEMS);
  const ordered = hasMarker(collection, 'ORDERED');
  if (hasMarker(collection, 'KEYED')) {
    return ordered ? view('OrderedMap', ENTRIES_IN_ORDER) : view('Map', ENTRIES);
  }
  return ordered ? view('OrderedSet', MEMBERS_IN_ORDER) : view('Set', MEMBERS);
}

function itemsOf(collection: Fields): unknown[] {
  const limit = hasMarker(collection, 'SEQ') ? MAX_LAZY_ITEMS : Infinity;
  const items: unknown[] = [];
  for (const item of collection as unknown as Iterable<unknown>) {
    if (items.push(item) <= limit) continue;
    throw new KeyError(
      'is a lazy sequence of over 1,000,000 items, and may have no end. Take a part, or make a List.',
    );
  }
  return items;
}
