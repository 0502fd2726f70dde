// The one place that decides what kind a value is. Equality, hashing, order, snapshots,
// the mismatch report, the codec and key strings all start from `viewOf` or `kindOf`.

import { isObject } from '../core/atoms.js';
import { unreadable } from '../core/errors.js';
import type { Fields } from '../core/fields.js';
import type { Rule } from '../core/rule.js';
import { isImmerDraft, reveal, Sealed, type Revealed } from '../core/token.js';
import { elements } from './list.js';
import { TemporalRule } from './temporal.js';

/** The method by which a class says what its instances are compared by. */
export const key: unique symbol = /* @__PURE__ */ Symbol.for('equimap.key');

/**
 * The method by which this library's own values give their view. It is not a registered symbol,
 * so that the values of another installed copy are opaque.
 */
export const VIEW: unique symbol = /* @__PURE__ */ Symbol();

/** The structural rule that meets a value, with its rules for each sort of content. */
export interface Owner extends Rule {
  readonly member: Rule;
  readonly list: Rule;
  readonly record: Rule;
  readonly members: Rule;
  readonly entries: Rule;
}

/** How the content of some sort of value is compared, and how a value is made from content. */
export interface Form {
  rule(owner: Owner): Rule;
  /** Without it, a value cannot be copied and is retained. */
  rebuild?(content: never): unknown;
  /** Whether `rebuild` would make another value of this content, which is then retained too. */
  distorts?(content: never): boolean;
  /** Whether a rebuilt value cannot change, given content that cannot. */
  readonly frozen?: boolean;
}

/** A built-in sort of value. */
export interface Kind extends Form {
  readonly name: string;
  content(value: never): unknown;
}

/**
 * An object as equality sees it: two are equal when their tags are identical and their contents
 * equal. Once its content is a token, a view is also the token of its object.
 */
export class View extends Sealed {
  constructor(
    readonly tag: unknown,
    content: unknown,
    readonly form: Form,
    /** The object itself, where the form cannot rebuild it. */
    readonly retained?: unknown,
  ) {
    super(content);
  }

  open(revealed?: Revealed): unknown {
    return this.retained ?? this.form.rebuild!(reveal(this.content, revealed) as never);
  }
}

export const itself = <T>(value: T): T => value;
const whole = (owner: Owner): Rule => owner;
type Builtin = new (content: unknown) => unknown;

function define<T, C>(
  name: string,
  content: (value: T) => C,
  rule: Form['rule'] = whole,
  rebuild: (content: C) => unknown = (from) => new ((globalThis as Fields)[name] as Builtin)(from),
  frozen = false,
): Kind {
  return { name, content, rule, rebuild, frozen };
}

const boxed = (name: string) =>
  define(
    name,
    (box: object) => box.valueOf(),
    whole,
    (primitive) => Object.freeze(Object(primitive)),
    true,
  );
const typedArray = (name: string) => define(name, itself, () => elements);
const bufferOf = (bytes: Uint8Array) => new Uint8Array(bytes).buffer;

/** Setters can give a URL a string that parses to another URL, or to none. */
function isLossyHref(href: string): boolean {
  try {
    return new URL(href).href !== href;
  } catch {
    return true;
  }
}

export const ARRAY = /* @__PURE__ */ define('Array', itself, (owner) => owner.list, itself, true);
export const PLAIN = /* @__PURE__ */ define(
  'Object',
  itself,
  (owner) => owner.record,
  itself,
  true,
);
export const DATE = /* @__PURE__ */ define('Date', (date: Date) => date.getTime());
export const KEYED: Form = { rule: (owner) => owner.member };

/** Every kind that has a global constructor, by that constructor's name. */
export const KINDS: readonly Kind[] = [
  ARRAY,
  PLAIN,
  DATE,
  { ...define('URL', String), distorts: isLossyHref },
  define('URLSearchParams', String),
  define(
    'RegExp',
    ({ source, flags }: RegExp) => `${flags}/${source}`,
    whole,
    (text) => RegExp(text.slice(text.indexOf('/') + 1), text.slice(0, text.indexOf('/'))),
  ),
  // Spreading uses the value's own iterator, which drafted and reactive collections need.
  define(
    'Map',
    (map: Map<unknown, unknown>) => [...map],
    (owner) => owner.entries,
  ),
  define(
    'Set',
    (set: Set<unknown>) => [...set],
    (owner) => owner.members,
  ),
  define(
    'ArrayBuffer',
    // With its length, or a proxy of one would pass for an empty list.
    (buffer: ArrayBuffer) => new Uint8Array(buffer, 0, buffer.byteLength),
    () => elements,
    bufferOf,
  ),
  define(
    'DataView',
    (view: DataView) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength),
    () => elements,
    (bytes) => new DataView(bufferOf(bytes)),
  ),
  ...['Boolean', 'Number', 'BigInt', 'String', 'Symbol'].map(boxed),
  ...'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64'
    .split(' ')
    .map((type) => typedArray(`${type}Array`)),
];

export function kindNamed(name: string): Kind | undefined {
  return KINDS.find((kind) => kind.name === name);
}

const kindsByPrototype = /* @__PURE__ */ new WeakMap<object, Kind | undefined>();

/** The kind of the objects that have exactly this prototype, in any realm. */
export function kindOfPrototype(prototype: object | null): Kind | undefined {
  if (prototype === null || prototype === Object.prototype) return PLAIN;
  if (!kindsByPrototype.has(prototype)) kindsByPrototype.set(prototype, recognize(prototype));
  return kindsByPrototype.get(prototype);
}

export function isNative(type: unknown): boolean {
  return /\{\s*\[native code]\s*}$/.test(Function.toString.call(type));
}

function recognize(prototype: object): Kind | undefined {
  const own = (name: PropertyKey) => Object.getOwnPropertyDescriptor(prototype, name)?.value;
  const owns = (type: unknown) => (type as Fields | undefined)?.prototype === prototype;

  const type = own('constructor');
  const parent = Object.getPrototypeOf(prototype);
  const members = Reflect.ownKeys(prototype).length;

  // Parsers of query strings inherit from an empty object, which is faster than from `null`.
  if (!parent && members === 0) return PLAIN;
  // Fake timers put a subclass with its own `now` in the place of `Date`, and its dates outlive it.
  const isClock = members === 1 && owns(type) && Object.hasOwn(type, 'now');
  if (isClock && kindOfPrototype(parent) === DATE) return DATE;
  const tag = String(own(Symbol.toStringTag));
  if (tag.startsWith('Temporal.')) {
    return { name: tag, content: String, rule: () => new TemporalRule(type), frozen: true };
  }
  const { Buffer } = globalThis as { Buffer?: { from(buffer: ArrayBuffer): unknown } };
  if (Buffer && owns(Buffer)) {
    // It equals a Uint8Array, but a key that went in as a Buffer comes out as one.
    return { ...typedArray('Uint8Array'), rebuild: (bytes) => Buffer.from(bufferOf(bytes)) };
  }
  const native = owns(type) && isNative(type);
  return KINDS.find(({ name }) =>
    native ? type.name === name : owns((globalThis as Fields)[name]),
  );
}

/** The built-in kind of a value, if it has one. An instance of a subclass has none. */
export function kindOf(value: unknown): Kind | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const prototype = Object.getPrototypeOf(value);
  const kind = kindOfPrototype(prototype);
  // Immer drafts a Map or a Set as an instance of a subclass.
  if (!kind && isImmerDraft(value)) return kindOfPrototype(Object.getPrototypeOf(prototype));
  return kind === ARRAY && !Array.isArray(value) ? undefined : kind;
}

/** What there is to compare in a value, or `undefined` for an atom. */
export function viewOf(value: unknown): View | undefined {
  if (!isObject(value)) return undefined;
  if (value instanceof View) return value;
  const object = value as { [VIEW]?: () => View; [key]?: () => unknown };
  if (object[VIEW]) {
    const view = VIEW in object && typeof object[VIEW] === 'function' && object[VIEW]();
    if (view instanceof View) return view;
    // A proxy that answers to every name. Calling its answer might send a request.
    throw unreadable();
  }
  if (typeof object[key] === 'function') {
    return new View(Object.getPrototypeOf(value), object[key](), KEYED, value);
  }
  const kind = kindOf(value);
  try {
    return kind && new View(kind.name, kind.content(value as never), kind, value);
  } catch {
    throw unreadable();
  }
}
