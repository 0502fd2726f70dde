import { checkFunction, describe } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import type { Rule } from '../equiv/core/rule.js';
import type { AnyStrategy } from '../equiv/core/types.js';
import { rulesOf } from '../equiv/strategies/struct.js';
import { kindOf, PLAIN } from '../equiv/structural/kinds.js';
import { errorCodecs } from './built-in-errors.js';

/**
 * How the instances of one class turn into data and back. A subclass needs an entry of its own.
 * @example
 * { type: Money, encode: (money: Money) => money.cents, decode: (cents: number) => new Money(cents) }
 */
export interface ClassCodec<T = unknown, Data = unknown> {
  readonly type: { readonly prototype: T };
  /** Returns anything that can be written, collections and other registered instances too. */
  encode(instance: T): Data;
  /** Gets whatever the text holds, so it should check data from outside. */
  decode(data: Data): T;
}

/** Options for writing and reading. One object can serve for both. */
export interface CodecOptions {
  /** The strategies that hold a function, by the names under which they are written. */
  readonly strategies?: Readonly<Record<string, AnyStrategy>>;
  /** The classes whose instances can be written, by the names under which they are. */
  readonly classes?: Readonly<Record<string, ClassCodec>>;
  /** The longest text, in UTF-16 code units. The default is 100,000,000. */
  readonly maxLength?: number;
  /**
   * How many steps reading may spend on keys, where a step is about one element or field.
   * Writing refuses keys that would take more.
   * The default is 10 for each character of the text, and 100 more for each of its first 10,000.
   */
  readonly maxWork?: number;
}

/** The options of `parse` and `createReader`. */
export interface ParseOptions<T = unknown> extends CodecOptions {
  /** Checks the value that was read. Its result is returned, and its errors pass through. */
  readonly validate?: (value: unknown) => T;
}

/** The options, checked. */
export interface Settings {
  readonly strategies: ReadonlyMap<string, Rule>;
  readonly classes: ReadonlyMap<string, ClassCodec>;
  /** The names of the classes, by their prototypes. */
  readonly classNames: ReadonlyMap<unknown, string>;
  readonly maxLength: number;
  readonly maxWork?: number;
}

const NAMES = ['strategies', 'classes', 'maxLength', 'maxWork'];

type ClassTables = Pick<Settings, 'classes' | 'classNames'>;

let builtInClasses: ClassTables | undefined;

/** The user's classes come last, so that an entry for `Error` takes the built-in one's place. */
function classTables(given: [string, ClassCodec][]): ClassTables {
  const codecs: [string, ClassCodec][] = [...errorCodecs(), ...given];
  return {
    classes: new Map(codecs),
    classNames: new Map(codecs.map(([name, { type }]) => [type.prototype, name])),
  };
}

export function readOptions(options: CodecOptions, owner: string, ...more: string[]): Settings {
  checkOptions(options, [...NAMES, ...more], owner);
  const { strategies = {}, classes = {}, maxLength = 100_000_000, maxWork } = options;
  checkLimit(maxLength, 'maxLength');
  if (maxWork !== undefined) checkLimit(maxWork, 'maxWork');
  if (kindOf(classes) !== PLAIN) {
    throw new TypeError(`"classes" takes an object of names, but got ${describe(classes)}.`);
  }
  const given = Object.entries(classes);
  for (const [name, codec] of given) {
    for (const part of ['type', 'encode', 'decode'] as const) {
      checkFunction(codec?.[part], `"${part}" of "${name}" in "classes"`);
    }
  }
  return {
    strategies: new Map(Object.entries(rulesOf(strategies, '"strategies"'))),
    ...(given.length === 0 ? (builtInClasses ??= classTables([])) : classTables(given)),
    maxLength,
    maxWork,
  };
}

/** What checks a value that has been read. */
export function validatorIn<T>({ validate }: ParseOptions<T>): (value: unknown) => T {
  if (validate === undefined) return (value) => value as T;
  checkFunction(validate, '"validate"');
  return validate;
}

function checkLimit(limit: unknown, name: string): void {
  if (typeof limit === 'number' && limit >= 0) return;
  throw new TypeError(`"${name}" must be a number, zero or more, but it is ${describe(limit)}.`);
}
